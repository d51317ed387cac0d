"""Signs that the rings were not really clamped and measured."""

from functools import partial

from django.utils.translation import gettext_lazy as _

from labs.catalog.clamping import trials as t
from labs.catalog.clamping.worksheet import worksheet
from labs.worksheet.sheet import Row

REPEATS = 3
# A movement that no gauge would miss, µm.
PLAIN = 3 * t.DIVISION

FEW_REPEATS = _("There are fewer than three readings. Clamp the ring anew for each of the three.")
NO_MOVEMENT = _(
    "The gauge shows no movement, though this force must bend the ring. See that the tip touches "
    "the ring, and measure again."
)
NO_CHANGE = _(
    "Trials with different forces have the very same readings. Set each force on the wrench, and "
    "read the gauges each time."
)


def _is_repeated(section: t.RingSection, row: Row) -> bool:
    return len(row[section.readings]) >= REPEATS


def _moves(section: t.RingSection, row: Row) -> bool:
    return any(row[section.readings]) or abs(row[section.delta]) < PLAIN


def _is_stuck(section: t.RingSection, trials: list[Row]) -> bool:
    """One gauge reads the same in trials that theory sets plainly apart."""
    deltas = [trial[section.delta] for trial in trials]
    readings = {tuple(trial[section.readings]) for trial in trials}
    return len(readings) == 1 and max(deltas) - min(deltas) >= PLAIN


def _is_copied(fixture: t.Clamping, trials: list[Row]) -> bool:
    """Every gauge reads the same under more forces than one ring is given."""
    readings = {tuple(tuple(trial[s.readings]) for s in fixture.sections) for trial in trials}
    deltas = {trial[fixture.sections[-1].delta] for trial in trials}
    many = len(deltas) > len(t.CHUCK_TORQUES)
    return len(readings) == 1 and many and max(map(abs, deltas)) >= PLAIN


def _follows_the_force(fixture: t.Clamping, row: Row) -> bool:
    trials = row.sheet.rows(fixture.table)
    by_ring: dict[int, list[Row]] = {}
    for trial in trials:
        by_ring.setdefault(trial[fixture.ring], []).append(trial)
    groups = [trials, *by_ring.values()]
    stuck = any(_is_stuck(section, group) for section in fixture.sections for group in groups)
    return not stuck and not _is_copied(fixture, trials)


def declare() -> None:
    for fixture in (t.in_chuck, t.in_prisms):
        for section in fixture.sections:
            fixture.table.doubt(section.readings, partial(_moves, section), NO_MOVEMENT)
            fixture.table.doubt(section.readings, partial(_is_repeated, section), FEW_REPEATS)
        follows = partial(_follows_the_force, fixture)
        worksheet.doubt(fixture.sections[0].readings, follows, NO_CHANGE)
