"""Signs that a parameter was not really measured."""

from django.utils.translation import gettext_lazy as _

from labs.catalog.form_inspection import tolerances as t
from labs.catalog.form_inspection import worksheet as w
from labs.worksheet.functions import where
from labs.worksheet.sheet import Row

# Here the differences between sections count, so level sections still measure something.
WHOLE_SURFACE = (*t.TOTAL_RANGE, "flatness", "cylindricity", "profile")
# Shorter traces may agree by chance.
TELLING_LENGTH = 6

LEVEL = _(
    "The readings do not change along the trace. See that the tip touches the part, or take a "
    "finer gauge, and measure again."
)
PERFECT = _(
    "The points lie exactly on a circle, as any three do. Measure more points round the section."
)
COPIED = _(
    "These are the readings of another parameter, which needs a different set-up. Measure this "
    "one by its own scheme."
)


def _varies(row: Row) -> bool:
    traces = w.traces(row).sections
    if row[w.kind] in WHOLE_SURFACE:
        traces = [[reading for trace in traces for reading in trace]]
    return any(len(set(trace)) > 1 for trace in traces)


def _set_up(kind: str) -> str:
    """Parameters of one set-up may share a trace, as radial runout and roundness do."""
    if "face" in kind or kind == "perpendicularity":
        return "face"
    if kind == "lobing":
        return "V"
    return "turn" if kind in t.ROUND else "line"


def _is_its_own(row: Row) -> bool:
    if sum(map(len, w.traces(row).sections)) < TELLING_LENGTH:
        return True
    earlier = map(row.sheet.row, range(1, row.number))
    alike = (other for other in earlier if other.get(w.sections) == row[w.sections])
    return all(_set_up(other[w.kind]) == _set_up(row[w.kind]) for other in alike)


def declare() -> None:
    w.parameters.doubt(w.sections, where(~w.by_points, _varies), LEVEL)
    w.parameters.doubt(w.sections, where(~w.by_points, _is_its_own), COPIED)
    w.parameters.doubt(w.points, where(w.by_points, lambda row: row[w.fit].value > 0), PERFECT)
