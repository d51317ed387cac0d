"""Signs that the parts were not really pulled off the plate."""

from functools import partial

from django.utils.translation import gettext_lazy as _

from labs.catalog.electrostatic import worksheet as w
from labs.worksheet.expressions import Expr
from labs.worksheet.functions import mean
from labs.worksheet.quantities import Input
from labs.worksheet.sheet import Row

REPEATS = 3
# Where theory sets two forces this many times apart, no set of weights would miss it.
PLAIN_RATIO = 1.5

FEW_REPEATS = _("There are fewer than three repeats. Find this force three times.")
NO_FRICTION = _(
    "A part that is held down cannot slide under no load. Add weights until it starts to move."
)
SAME_FOR_PARTS = _("Different parts have the very same forces. Measure each part in its turn.")
SAME_FOR_VOLTAGES = _(
    "The force is the very same at different voltages. Set each voltage, and measure again."
)


def _is_repeated(force: Input, row: Row) -> bool:
    return len(row[force]) >= REPEATS


def _is_copied(force: Input, cause: Expr, rows: list[Row]) -> bool:
    """The same readings all the way down, or where the force should be plainly different."""
    if len({tuple(row[force]) for row in rows}) != 1:
        return False
    causes = [row[cause] for row in rows]
    return len(rows) >= REPEATS or max(causes) >= PLAIN_RATIO * min(causes)


def _follows_the_area(force: Input, row: Row) -> bool:
    by_material = [list(map(row.sheet.row, numbers)) for numbers in row[w.groups]]
    groups = [row.sheet.rows(w.parts), *by_material]
    return not any(_is_copied(force, w.area, group) for group in groups)


def _follows_the_voltage(row: Row) -> bool:
    return not _is_copied(w.supply_pull, w.supply**2, row.sheet.rows(w.voltages))


def declare() -> None:
    w.parts.doubt(w.shear, mean(w.shear) > 0, NO_FRICTION)
    for force in (w.pull, w.shear):
        w.parts.doubt(force, partial(_is_repeated, force), FEW_REPEATS)
        w.worksheet.doubt(force, partial(_follows_the_area, force), SAME_FOR_PARTS)
    w.voltages.doubt(w.supply_pull, partial(_is_repeated, w.supply_pull), FEW_REPEATS)
    w.worksheet.doubt(w.supply_pull, _follows_the_voltage, SAME_FOR_VOLTAGES)
