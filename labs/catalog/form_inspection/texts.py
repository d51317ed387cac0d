from collections.abc import Iterator

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from labs.catalog.form_inspection import frames, schemes
from labs.catalog.form_inspection import worksheet as w
from labs.metrology.lobing import STOCK_ANGLES, reproduction_factor
from labs.worksheet.blocks import Block, Figure, Formula, FromSheet, Heading, Text
from labs.worksheet.display import format_number, unit_label, with_unit
from labs.worksheet.sheet import Row, Sheet
from labs.worksheet.tables import Rows
from labs.worksheet.units import um
from labs.worksheet.working import written

TABULATED_LOBES = range(2, 10)


def factors(sheet: Sheet) -> Iterator[Block]:
    rows = [
        [
            f"{alpha}°",
            *(
                format_number(round(reproduction_factor(n, alpha, saddle=True), 2))
                for n in TABULATED_LOBES
            ),
        ]
        for alpha in STOCK_ANGLES
    ]
    headings = ["$α$", *(f"$n = {n}$" for n in TABULATED_LOBES)]
    yield Rows(gettext("Reproduction factors of a saddle gauge"), headings, rows)


def circles(sheet: Sheet) -> Iterator[Block]:
    """The form's table of circles, less the rows and columns that have nothing in them."""
    rows = [row for row in sheet.rows(w.parameters) if row.get(w.least_squares) is not None]
    steps = [step for step in w.CIRCLES.quantities() if any(r.get(step) is not None for r in rows)]
    if rows:
        headings = ["№", *(f"{step.label}, {unit_label(step.unit)}" for step in steps)]
        body = [[str(row.number), *map(row.show, steps)] for row in rows]
        yield Rows(w.CIRCLES.caption, headings, body)


def _out_of_tolerance(row: Row) -> str:
    message = gettext(
        "Parameter %(number)d (%(kind)s) is out of tolerance: %(value)s against %(tolerance)s."
    )
    if w.conforms.path(row.number) in row.sheet.answers:
        message += " " + gettext("This is the student's own verdict.")
    # Long enough that rounding does not bring the value back within the tolerance.
    compared = written(w.value > w.tolerance, row, numbers=True)
    value = compared.partition(" ")[0] or row.show(w.value)
    sizes = {"value": with_unit(value, um), "tolerance": with_unit(row.show(w.tolerance), um)}
    return message % {"number": row.number, "kind": row.show(w.kind), **sizes}


def verdict(sheet: Sheet) -> Iterator[Block]:
    """The verdicts in words, as far as they have been given."""
    for row in sheet.rows(w.parameters):
        if row.get(w.conforms) is False:
            yield Text(_out_of_tolerance(row))
    match sheet.row().get(w.part_conforms):
        case True:
            yield Text(gettext("The part conforms in all the inspected parameters."))
        case False:
            yield Text(gettext("The part does not meet the requirements of its drawing."))
    for row in sheet.rows(w.parameters):
        if row.get(w.fine_enough) is False:
            message = gettext(
                "The verdict on parameter %(number)d (%(kind)s) is unreliable: it rests on a gauge "
                "too coarse for the tolerance (a division of %(division)s against %(tolerance)s)."
            )
            sizes = {q.key: with_unit(row.show(q), um) for q in (w.division, w.tolerance)}
            yield Text(message % {"number": row.number, "kind": row.show(w.kind), **sizes})


TITLE = _("Designing inspection fixtures")
AIM = _(
    "Learn to locate a part of revolution for inspection, and to measure its deviations of form "
    "and location and its radial and face runout."
)
EQUIPMENT = [
    _("Runout tester ПБ-250"),
    _("Gauge stand to ГОСТ 10197–70"),
    _("Dial gauge ИЧ-10 or 2МИГ"),
    _("Set of 120° V-blocks"),
    _("Special-purpose fixture"),
    _("Parts to be inspected, with their drawings"),
]
FIXTURE = Figure(
    _(
        "A fixture with two V-blocks: 1 – stop; 2 – stand; 3 – inspected surface; 4 – gauge for "
        "radial runout; 5 – datum surface; 6 – V-block; 7 – ball; 8 – gauge for face runout"
    ),
    schemes.fixture,
)
SYMBOLS = Text(
    _(
        "Below, $x_{max}$ and $x_{min}$ are the extreme readings: in the section of the greatest "
        "range, or over the whole surface for total runout, parallelism and perpendicularity. "
        "$e_i$ are the distances of the measured points from the adjacent line, plane, circle, "
        "cylinder or profile; on an arc, from the mean circle."
    )
)
THREE_POINT_DEVICES = Figure(_("Three-point measurement of lobing"), schemes.three_point_devices)
PROFILES = Figure(_("Special cases of the deviation of the longitudinal profile"), schemes.profiles)
THEORY = [
    Text(
        _(
            "An inspection fixture locates a part and holds the gauges against it, so that a check "
            "is quicker and depends less on the inspector than one with universal instruments. It "
            "may be stationary or portable, and check one parameter or several at one setting. A "
            "passive fixture judges the finished part; an active one works on the machine and "
            "controls the cut. Building it from standard units keeps it cheap."
        )
    ),
    Heading(_("Deviations of form")),
    Text(
        _(
            "Form is measured from an adjacent figure, which touches the real surface from outside "
            "the material. An adjacent line or plane lies so that the farthest point is as near as "
            "it can be. An adjacent circle or cylinder is the smallest that goes round a shaft, or "
            "the largest that goes into a hole. The deviation is the greatest distance $e_i$ from "
            "that figure to a point of the surface:"
        )
    ),
    Formula(r"Δ = \max\left|e_i\right|"),
    Text(
        _(
            "Two special cases of out-of-roundness are common. Ovality comes from a spindle's "
            "runout or from imbalance. Lobing appears when the part's centre of rotation wanders, "
            "as in centreless grinding."
        )
    ),
    Figure(_("Deviation from roundness, measured from the adjacent circle"), schemes.deviations),
    Text(
        _(
            "The direct method compares a section with a master ring or with the rotation of a "
            "precise spindle, as a roundness tester does. Turning the part between centres is only "
            "a rough substitute: the errors of the centres and centre holes enter the readings. "
            "Readings are tiny beside the radius, so against the angle $φ$ a circle that is a "
            "little off centre reads as:"
        )
    ),
    Formula(r"x = R + a·\cos φ + b·\sin φ"),
    Text(
        _(
            "What is left is a sum of harmonics: two undulations per turn are ovality, and three "
            "or more are lobing. Roundness is also quoted from the mean (least-squares) circle, "
            "or as the minimum zone between two concentric circles, which is never the larger."
        )
    ),
    Heading(_("Two-point and three-point measurement")),
    Text(
        _(
            "A two-point instrument, such as a micrometer, reads diameters. Turn the part through "
            "at least 180°, since two fixed directions can miss the extremes. Ovality or even "
            "lobing is half the range of the readings:"
        )
    ),
    Formula(r"Δ = \frac{x_{max} − x_{min}}{2}"),
    Text(
        _(
            "With an odd number of lobes every diameter is the same, and a third point is needed. "
            "The part is turned in a V of angle $α$, which shows $n$ lobes multiplied by the "
            "reproduction factor $K$:"
        )
    ),
    Formula(r"Δ = \frac{x_{max} − x_{min}}{\left|K\right|}"),
    THREE_POINT_DEVICES,
    Formula(
        r"K = 1 − \frac{\cos\left(n·\left(90° − α/2\right)\right)}{\sin\left(α/2\right)}",
        _("For a saddle gauge, whose tip passes through the apex of the V:"),
    ),
    Formula(
        r"K = 1 + \frac{\cos\left(n·\left(90° + α/2\right)\right)}{\sin\left(α/2\right)}",
        _("For a part that lies in a V-block, with the dial opposite the V:"),
    ),
    FromSheet(factors),
    Text(
        _(
            "Where $K = 0$ the V does not see that lobing at all, so no one angle suits every "
            "part. Where $K$ is negative, a lobe turns the pointer backwards."
        )
    ),
    Heading(_("Profile of the longitudinal section")),
    Text(
        _(
            "Both generatrices of one axial section are traced at one setting, and the deviation "
            "is taken from the adjacent pair of parallel lines. If the axis is straight, diameters "
            "are enough: the deviation is half their range. A bent axis shows when the part is "
            "turned under a gauge. On a plate the bend equals the range of the readings; on knife "
            "edges, half of it."
        )
    ),
    PROFILES,
    Heading(_("Runout and deviations of location")),
    Text(
        _(
            "Runout joins the errors of form and of location, and is read while the part turns "
            "about its datum axis. Radial runout is read along a radius, and face runout parallel "
            "to the axis, at the stated radius or else near the rim. Each is the range over one "
            "turn, in the worst section:"
        )
    ),
    Formula("Δ = x_{max} − x_{min}"),
    Text(
        _(
            "Runout in a given direction, coaxiality and symmetry are found in the same way. For "
            "total runout, parallelism and perpendicularity the gauge keeps its zero while it "
            "moves over the surface, and the range is taken over all the readings together."
        )
    ),
    Text(
        _(
            "The datum axis is set by a self-centring chuck or by two V-blocks; centres will do "
            "if the datum surfaces run true to them. Level the axis with the plate, and rest the "
            "part against the stop through a ball on the axis, so that the runout of that end "
            "stays out of the readings."
        )
    ),
    FIXTURE,
    Heading(_("Tolerances on a drawing")),
    Text(
        _(
            "A tolerance frame holds the sign of the tolerance, its value in millimetres and, "
            "where one is needed, the letter of the datum. A datum is marked with a filled "
            "triangle, which is either joined to the frame or given a letter in a box of its own."
        )
    ),
    Figure(_("Two ways to mark a datum"), frames.datums),
    Figure(_("Tolerances to ГОСТ 24642–81 and their signs to ГОСТ 2.308–79"), frames.appendix),
]
PROCEDURE = [
    _("Get a part and its drawing from the instructor."),
    _("Read the drawing: find each tolerance of form and location, and its datum."),
    _(
        "For each parameter choose a locating scheme and an instrument, and write them down. The "
        "scale division may be at most 0.3 of the tolerance."
    ),
    _("Draw the scheme of the inspection fixture, and assemble it."),
    _(
        "Take equally spaced readings in each section, along a line or round one full turn. Enter "
        "them in micrometres, one section to a line."
    ),
    _(
        "Work out the parameters that come from the range of the readings. The system finds those "
        "that need an adjacent figure."
    ),
    _("Compare each value with its tolerance, judge the part, and write your conclusions."),
]
QUESTIONS = [
    _("What are inspection fixtures for, and where are they used?"),
    _(
        "What is the deviation from roundness, what are its special cases, and how is each measured?"
    ),
    _("Which forms can the deviation of a longitudinal profile take, and how are they measured?"),
    _("Which deviations combine form and location, and how are they inspected?"),
    _("How does a drawing show tolerances of form and location, and their datums?"),
]
NOTES = [
    _(
        "The manual's table 8.1 holds for a saddle gauge only. With the dial opposite the V the "
        "factor differs for an even number of lobes. A V with $K = 0$ is refused, and one that "
        "works is named."
    ),
    _(
        "The manual draws adjacent figures on a trace by hand. Here the system finds them exactly; "
        "where several adjacent circles or cylinders have the same size, it takes the one of least "
        "deviation. The student is asked only for ranges, $K$, the shape and the verdicts."
    ),
    _(
        "Roundness by coordinates is an addition to the manual. If the points leave a gap of more "
        "than 90°, only the mean circle is defined, and the range about it is the value."
    ),
    _(
        "The manual sets no rule for choosing the instrument. The limit on the scale division, 0.3 "
        "of the tolerance, is the share that its lab 5 allows for the error of measurement."
    ),
]
