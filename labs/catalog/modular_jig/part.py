"""The drilled plate, drawn from the data: its sketch and its locating scheme."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.catalog.modular_jig import inputs as i
from labs.worksheet.drawing import Drawing
from labs.worksheet.quantities import Input
from labs.worksheet.sheet import Row, Sheet
from labs.worksheet.svg import box, text_width, towards

LENGTH = 100.0


@dataclass(frozen=True)
class Plate:
    """The plate on paper: to scale, as far as that leaves the picture legible."""

    width: float
    thickness: float
    spacing: float
    radius: float

    @classmethod
    def of(cls, row: Row) -> "Plate":
        scale = LENGTH / (row.get(i.B) or i.B.default)

        def scaled(size: Input, low: float, high: float) -> float:
            return float(min(max((row.get(size) or size.default) * scale, low), high))

        return cls(
            scaled(i.V, 34, 70), scaled(i.t, 4, 16), scaled(i.A, 30, 70), scaled(i.d, 4, 14) / 2
        )

    @property
    def holes(self) -> tuple[float, float]:
        return -self.spacing / 2, self.spacing / 2

    def plan(self, drawing: Drawing) -> None:
        """Seen from above, about the origin."""
        drawing.polygon(box(-LENGTH / 2, -self.width / 2, LENGTH, self.width))
        drawing.axis((-LENGTH / 2 - 3, 0), (LENGTH / 2 + 3, 0))
        drawing.axis((0, -self.width / 2 - 3), (0, self.width / 2 + 3))
        for x in self.holes:
            drawing.circle((x, 0), self.radius)
            drawing.line((x, -self.radius - 2), (x, self.radius + 2), style="thin")

    def section(self, drawing: Drawing, bottom: float) -> None:
        """Cut through both holes."""
        edges = [x + side * self.radius for x in self.holes for side in (-1, 1)]
        edges = [-LENGTH / 2, *edges, LENGTH / 2]
        for left, right in zip(edges[::2], edges[1::2], strict=True):
            drawing.section(box(left, bottom, right - left, self.thickness))
        drawing.polygon(box(-LENGTH / 2, bottom, LENGTH, self.thickness))
        for x in self.holes:
            drawing.line((x, bottom - 2), (x, bottom + self.thickness + 2), style="thin")


def spacing_text(row: Row) -> str:
    half = row.get(i.T_A / 2)
    return row.show(i.A) + (f" ± {i.T_A.show(half)}" if half else "")


def side_text(row: Row, size: Input, tolerance: Input) -> str:
    """A size with its tolerance all minus; the subscript suits both a drawing and a formula."""
    return row.show(size) + (f"_{{−{row.show(tolerance)}}}" if row.get(tolerance) else "")


def sketch(sheet: Sheet) -> Drawing:
    row, drawing = sheet.row(), Drawing()
    plate, end = Plate.of(row), LENGTH / 2
    edge, (left, right) = plate.width / 2, plate.holes
    plate.plan(drawing)
    above = edge + 19
    plate.section(drawing, above)
    drawing.dimension((end, above), (end, above + plate.thickness), row.show(i.t), x=end + 13)
    drawing.dimension((left, 0), (right, 0), f"A = {spacing_text(row)}", y=-edge - 11)
    length = f"{i.B.symbol} = {side_text(row, i.B, i.T_B)}"
    drawing.dimension((-end, -edge), (end, -edge), length, y=-edge - 21)
    width = f"{i.V.symbol} = {side_text(row, i.V, i.T_V)}"
    drawing.dimension((end, -edge), (end, edge), width, x=end + 13)
    drawing.text((-end - 6, 0), "X")
    drawing.text((0, edge + 6), "Y")

    # The kit sets no superscripts, so the shelf is lengthened for the deviation.
    label, shelf = _("2 holes Ø%s") % row.show(i.d), (right + 9, edge + 6)
    drawing.leader(towards((right, 0), 70, plate.radius), shelf, label, arrow=True)
    deviation, start = f"+{row.show(i.T_hole)}", shelf[0] + text_width(label) + 1.2
    drawing.text((start, shelf[1] + 4.2), deviation, "start", size=3)
    drawing.line((start, shelf[1]), (start + text_width(deviation, 3) + 1, shelf[1]), style="thin")
    return drawing


def locating(sheet: Sheet) -> Drawing:
    plate, drawing, end = Plate.of(sheet.row()), Drawing(), LENGTH / 2
    edge, (left, right) = plate.width / 2, plate.holes
    plate.plan(drawing)
    above = edge + 25
    plate.section(drawing, above)
    under = [(-42, 7 - edge), (42, 7 - edge), (7, edge - 8)]
    for number, (x, y) in enumerate(under, 1):
        drawing.support_from_above((x, y), str(number))
        drawing.support((x, above), str(number))
    for number, x in ((4, -38), (5, 38)):
        drawing.support((x, edge), str(number), facing=270)
    drawing.support((-end, edge / 2), "6", facing=0)
    drawing.support((-end, above + plate.thickness / 2), "6", facing=0)
    drawing.force((0, above + plate.thickness), "W")
    drawing.force((end, -edge / 2), "W_1", facing=180)
    drawing.dimension((-end, -edge), (left, 0), _("x_{bushing}"), y=-edge - 11)
    drawing.dimension((left, 0), (right, 0), "A", y=-edge - 11)
    drawing.dimension((end, 0), (end, edge), _("y_{bushing}"), x=end + 11)
    return drawing
