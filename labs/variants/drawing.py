"""Drawing the given values that are left free. No database here."""

from collections.abc import Iterator, Mapping

from labs.variants.steering import Steering, Tape, distance, steer, values_of
from labs.worksheet.calculation import calculate
from labs.worksheet.entries import as_typed, flatten, from_typed
from labs.worksheet.kinds import is_blank
from labs.worksheet.lab import Inputs, Lab

REDRAWS = 12
Texts = Mapping[str, str]


def given_errors(lab: Lab, typed: Texts) -> dict[str, str]:
    """What is wrong with given values. A blank one takes its default, or students enter it."""
    sheet = calculate(lab.worksheet, from_typed(lab.worksheet, typed))
    return {
        path: message for path, message in sheet.errors.items() if not is_blank(typed.get(path))
    }


def draw_variant(lab: Lab, seed: str, fixed: Texts) -> dict[str, str]:
    """Values, as typed, for what `fixed` leaves free, valid together with it."""
    first, held = lab.given_for(seed), _held(lab, fixed)
    if not held or not first:
        return _typed(lab, first)
    tolerated = given_errors(lab, fixed).keys()

    def fits(variant: Texts) -> bool:
        return given_errors(lab, {**fixed, **variant}).keys() <= tolerated

    for inputs in _draws(lab, seed, first, _steering(lab, held)):
        if fits(free := _free(lab, _typed(lab, inputs), held)):
            return free
    # Rows may name one another. If the instructor's fit no drawn ones, no table is drawn.
    tables = {table.key for table in lab.worksheet.entered_tables}
    free = _free(lab, _typed(lab, first), held)
    free = {path: text for path, text in free.items() if path.partition(".")[0] not in tables}
    return free if fits(free) else {}


def unsuited_paths(lab: Lab, fixed: Texts) -> list[str]:
    """Free values that go with a fixed one which lies outside all that the lab draws."""
    return _steering(lab, _held(lab, fixed)).unsuited


def _steering(lab: Lab, held: Texts) -> Steering:
    return steer(lab, tuple(sorted(held.items())))


def _held(lab: Lab, fixed: Texts) -> dict[str, str]:
    """A form stores every table's row count, so the usual one by itself fixes nothing."""
    held = {path: text for path, text in fixed.items() if not is_blank(text)}
    for table in lab.worksheet.entered_tables:
        has_cells = any(path.startswith(f"{table.key}.") for path in held)
        if not has_cells and held.get(table.key) == str(len(table.default_rows)):
            del held[table.key]
    return held


def _draws(lab: Lab, seed: str, first: Inputs, steering: Steering) -> Iterator[Inputs]:
    """Draws that agree with the fixed values as well as any can."""
    assert lab.variant
    for attempt in range(REDRAWS):
        tape = Tape(f"{lab.slug}:{seed}:{attempt}", steering.pins)
        inputs = lab.variant(tape) if attempt else first
        if distance(steering.wanted, values_of(lab, inputs)) <= steering.distance:
            yield inputs
    yield steering.nearest


def _typed(lab: Lab, drawn: Inputs) -> dict[str, str]:
    typed = as_typed(lab.worksheet, flatten(lab.worksheet, drawn))
    # A table that the variant leaves alone keeps the session's number of rows.
    return {path: text for path, text in typed.items() if path.partition(".")[0] in drawn}


def _free(lab: Lab, drawn: Texts, held: Texts) -> dict[str, str]:
    """What is drawn, less what is held, and less the rows that a held count cuts off."""
    free = {path: text for path, text in drawn.items() if path not in held}
    for key in (table.key for table in lab.worksheet.entered_tables):
        if key in held:
            free = {p: text for p, text in free.items() if _row(p, key) <= int(held[key])}
        elif key in free:
            free[key] = str(max(int(free[key]), *(_row(path, key) for path in held)))
    return free


def _row(path: str, table: str) -> int:
    key, _dot, rest = path.partition(".")
    return int(rest.partition(".")[0]) if key == table and rest else 0
