"""Signs that the jig and the part never lay on the microscope."""

from django.utils.translation import gettext_lazy as _

from labs.catalog.drill_drift import worksheet as w
from labs.worksheet.expressions import Computed, Expr
from labs.worksheet.functions import greatest
from labs.worksheet.sheet import Row

SEVERAL_DIVISIONS = 0.03


def _differs(*cells: Expr) -> Expr:
    def in_some_row(sheet_row: Row) -> bool:
        rows = sheet_row.sheet.rows(w.bushings)
        return len(rows) < 2 or len({tuple(row[cell] for cell in cells) for row in rows}) > 1

    return Computed(in_some_row)


def declare() -> None:
    w.worksheet.doubt(
        w.D_L,
        _differs(w.D_L, w.D_H) & (greatest(w.bushings.column(w.S)) > 0),
        _("The bores do not differ from one another, or from the drill. Measure each bushing."),
    )
    w.worksheet.doubt(
        w.hole.x,
        _differs(w.hole.x, w.hole.y) & _differs(w.bush.x, w.bush.y),
        _("All the centres are at one point. Read each hole and each bushing."),
    )
    w.worksheet.doubt(
        w.drift,
        (greatest(w.bushings.column(w.drift)) > 0)
        | (greatest(w.bushings.column(w.drift_max)) < SEVERAL_DIVISIONS),
        _("Every hole lies exactly under its bushing. Read the holes on the part itself."),
    )
    w.bushings.doubt(
        w.hole.x,
        abs(w.hole_L) + abs(w.hole_H) > 0,
        _("This hole has the readings of the part's corner. Read its own centre."),
    )
