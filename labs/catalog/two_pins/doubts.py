"""Signs that the workpiece was never put on the pins."""

from django.utils.translation import gettext_lazy as _

from labs.catalog.two_pins import inputs as i
from labs.catalog.two_pins import worksheet as w
from labs.worksheet.functions import spread
from labs.worksheet.sheet import Row

SEVERAL_DIVISIONS = 5 * w.DIVISION


def _something_went_on(sheet_row: Row) -> bool:
    rows = sheet_row.sheet.rows(i.schemes)
    return any(row[i.mounts] for row in rows) or sum(row[w.guaranteed] for row in rows) < 2


def _shifts_follow_the_play(sheet_row: Row) -> bool:
    rows = [row for row in sheet_row.sheet.rows(i.schemes) if row[w.seated]]
    if len(rows) < 3 or len({(row[i.shift_x], row[i.shift_y]) for row in rows}) > 1:
        return True
    plays = [row[w.eps_x + w.eps_y] for row in rows]
    return bool(max(plays) - min(plays) < SEVERAL_DIVISIONS)


def declare() -> None:
    i.worksheet.doubt(
        i.d,
        (spread(i.pins.column(i.d)) > 0) | (spread(i.holes.column(i.D)) > 0),
        _("All the pins have one diameter, and so have all the holes. Measure each of them."),
    )
    i.schemes.doubt(
        i.shift_x,
        (i.shift_x + i.shift_y > 0) | (w.across < SEVERAL_DIVISIONS),
        _("The workpiece did not move, though it has play. Push it from stop to stop."),
    )
    i.worksheet.doubt(
        i.mounts, _something_went_on, _("The workpiece went on in no scheme. Try each of them.")
    )
    i.worksheet.doubt(
        i.shift_x,
        _shifts_follow_the_play,
        _("Every scheme has the same shifts, though the pins differ. Measure each scheme."),
    )
