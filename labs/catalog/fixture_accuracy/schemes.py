import math

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from labs.catalog.fixture_accuracy import worksheet as w
from labs.worksheet.charts import Chart, Trace
from labs.worksheet.drawing import Drawing
from labs.worksheet.sheet import Row, Sheet
from labs.worksheet.svg import SHADE, box

RANDOM_TERMS = (w.eps_base, w.eps_clamp, w.eps_fixture, w.d_set, w.d_process)


def datums(sheet: Sheet) -> Drawing:
    """One cutter setting, with the step dimensioned from the locating face and from the top."""
    drawing = Drawing()
    for x, caption, from_top in (
        (0, _("a) the datums coincide"), False),
        (84, _("b) the datums differ"), True),
    ):
        with drawing.placed((x, 0)):
            drawing.polygon(box(0, 28, 26, 5), "thin", SHADE)
            drawing.line((0, 33), (0, 0), (42, 0), (42, 16))
            drawing.line((0, 33), (26, 33))
            drawing.line((26, 33), (26, 16), (42, 16), style="accent")
            drawing.support((8, 0))
            drawing.support((34, 0))
            drawing.dimension((0, 0), (0, 33), "H", x=-15)
            drawing.dimension((0, 28), (0, 33), "T_H", x=-6)
            drawing.dimension((26, 33) if from_top else (42, 0), (42, 16), "A", x=51)
            drawing.text((20, -11), caption)
    return drawing


def fixture(sheet: Sheet) -> Drawing:
    drawing = Drawing()
    groove = [(54, 0), (54, -7), (50, -7), (50, -12), (68, -12), (68, -7), (64, -7), (64, 0)]
    drawing.section([(-8, 0), *groove, (126, 0), (126, -16), (-8, -16)], angle=135, spacing=3)
    keyway = [(54, 0), (54, 4), (64, 4), (64, 0)]
    inside = [(116, 38), (106, 38), (106, 12), (30, 12), (30, 34), (0, 34)]
    drawing.section([(0, 0), *keyway, (116, 0), *inside])
    drawing.solid(box(54, -4.5, 10, 8.5), SHADE)
    for plate in (box(38, 12, 14, 5), box(76, 12, 14, 5), box(30, 22, 5, 9)):
        drawing.section(plate, angle=135, spacing=1.2)
    # The workpiece is drawn as if transparent, as on an assembly drawing.
    slot = [(54, 54), (54, 43), (65, 43), (65, 54)]
    step = [(81, 54), (81, 45), (93, 45)]
    drawing.polygon([(35, 17), (35, 54), *slot, *step, (93, 17)], "phantom")
    drawing.solid(box(93, 22, 4, 10))
    drawing.solid(box(97, 24.5, 25, 5))
    drawing.lines([[(99, y), (122, y)] for y in (25.3, 28.7)], "thin")
    drawing.solid(box(122, 22, 6, 10))
    drawing.axis((90, 27), (131, 27))
    drawing.section([(6, 34), (26, 34), (26, 40), (12, 40), (12, 48), (6, 48)], 135, 1.2)
    drawing.solid(box(15, 40, 13, 3), SHADE)
    drawing.solid(box(15, 43, 11, 30))
    drawing.lines([[(15, y), (26, y)] for y in (47, 69)], "thin")
    drawing.axis((10, 58), (31, 58))
    drawing.dimension((38, 17), (12, 40), _("A_{block}±Δ_{set1}/2"), x=-8)
    for target, shelf, number in (
        ((118, -8), (132, -3), "1"),
        ((111, 8), (124, 12), "2"),
        ((57, -2), (44, -24), "3"),
        ((87, 14.5), (99, 17), "4"),
        ((101, 27), (108, 46), "5"),
        ((74, 49), (84, 62), "6"),
        ((23, 64), (34, 72), "7"),
        ((27, 41.5), (39, 61), "8"),
        ((9, 45), (4, 55), "9"),
    ):
        drawing.leader(target, shelf, number)
    for target, shelf, letter in (
        ((92, 0), (100, -24), pgettext("datum letter", "A")),
        ((79, 17), (73, 25), pgettext("datum letter", "B")),
        ((35, 26), (44, 31), pgettext("datum letter", "C")),
        ((64, -2.5), (76, -24), pgettext("datum letter", "D")),
    ):
        drawing.leader(target, shelf, letter, arrow=True)
    # The key is not in the caption, which a student's own sketch shares.
    drawing.text(
        (60, -32), _("1 – machine table; 2 – body; 3 – key; 4 – support plate; 5 – clamp;")
    )
    drawing.text((60, -38), _("6 – workpiece; 7 – cutter; 8 – feeler; 9 – setting block"))
    return drawing


def shares(row: Row) -> list[float | None]:
    """The total split among its terms: the random ones by their squares, then the form errors."""
    *terms, total, form = values = [row.get(q) for q in (*RANDOM_TERMS, w.total, w.d_form)]
    if None in values:
        return [None] * (len(terms) + 1)
    scatter = math.hypot(*terms) or 1.0
    return [*(max(total - form, 0) * (term / scatter) ** 2 for term in terms), form]


def budget(sheet: Sheet) -> Chart:
    rows = sheet.rows(w.dimensions)
    names = [f"{row.number}. {row.show(w.name)}" for row in rows]
    split = [shares(row) for row in rows]
    labels = [
        _("Locating"),
        _("Clamping"),
        _("Fixture"),
        _("Machine setting"),
        _("Machining method"),
        _("Form errors"),
    ]
    bars = [Trace("bars", label, names, [s[i] for s in split]) for i, label in enumerate(labels)]
    tolerance = Trace("band", _("Tolerance T"), names, [row.get(w.T) for row in rows])
    return Chart("", _("Share of the error, mm"), [tolerance, *bars], stacked=True)
