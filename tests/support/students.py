"""Simulated students, who round each step to its place and work on from what they wrote."""

from collections.abc import Mapping

from labs.worksheet.kinds import Number
from labs.worksheet.marking import asked_paths
from labs.worksheet.places import place_for, places_of
from labs.worksheet.policy import Policy
from labs.worksheet.precision import round_places


class Written(Mapping):
    """Answers by path, each worked out from the earlier ones when it is first needed."""

    def __init__(self, sheet, slips=None):
        self.sheet, self.places, self.found = sheet, places_of(sheet), dict(slips or {})
        self.asked = dict.fromkeys(asked_paths(sheet, Policy()))
        self.own = sheet.with_answers(self)

    def __contains__(self, path):
        return path in self.asked

    def __iter__(self):
        return iter(self.asked)

    def __len__(self):
        return len(self.asked)

    def __getitem__(self, path):
        if path not in self.found:
            cell = self.sheet.worksheet.locate(path)
            outcome = self.own.outcome(*cell)
            value = outcome.value if outcome.known else self.sheet.value(*cell)
            if value and isinstance(cell[0].kind, Number):
                value = float(round_places(value, place_for(value, self.places[path])))
            self.found[path] = value
        return self.found[path]


def rounding_student(sheet):
    return dict(Written(sheet))


def slipping_student(sheet, random):
    """Two places' worth and over 5 % off in one step. Returns that step's path, and the answers."""
    honest, places = rounding_student(sheet), places_of(sheet)
    path = random.choice([path for path in honest if path in places and honest[path] is not None])
    values = [abs(honest[path]), abs(sheet.value(*sheet.worksheet.locate(path)))]
    unit = 10 ** -places[path]
    off = round_places(max(values) + max(2 * unit, 0.051 * max(values)) + unit / 2, places[path])
    return path, dict(Written(sheet, {path: float(off) * (-1 if honest[path] < 0 else 1)}))
