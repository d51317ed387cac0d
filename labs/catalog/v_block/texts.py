from django.utils.translation import gettext_lazy as _

from labs.catalog.v_block import schemes
from labs.worksheet.blocks import Figure, Formula, Text

TITLE = _("Locating errors of cylindrical workpieces set in V-blocks")
AIM = _(
    "Find out how the scatter of diameters in a batch shifts a milled flat when the workpieces "
    "are located in a V-block."
)
EQUIPMENT = [
    _("V-blocks on a surface plate, one upright and one on its side"),
    _("Dial gauge ИЧ-10 or МИГ-2 on a stand"),
    _("Micrometer МК, 0–25 mm, reading to 0.01 mm"),
    _("Two sets of cylindrical workpieces with flats"),
]
MOUNTS_CAPTION = _("The largest and the smallest workpiece in a V-block")
BENCH = Figure(
    _(
        "The bench: 1 – plate; 2 – upright V-block; 3 – workpiece; 4 – dial gauge; 5 – stand; "
        "6 – V-block on its side"
    ),
    schemes.bench,
)
MOUNTS = Figure(MOUNTS_CAPTION, schemes.mounts)
THEORY = [
    Text(
        _(
            "A V-block holds a cylinder between two flat faces that meet at an angle $α$, usually "
            "60°, 90° or 120°. Whatever the diameter, the axis lands in the plane of symmetry of "
            "the V. Where it lands in that plane does depend on the diameter: a thicker part sits "
            "further from the apex."
        )
    ),
    Text(
        _(
            "The cutter is set once for the batch, at a height $H$ above the apex. The drawing, "
            "though, gives the flat from the top of the part ($h_1$), from its bottom ($h_2$) or "
            "from its axis ($h_3$). Each of these datums moves as the diameter runs through its "
            "tolerance $T_D = D_{max} − D_{min}$, and its travel is the locating error of that size."
        )
    ),
    MOUNTS,
    Text(
        _(
            "In the upright block the axis stands at $D / (2 \\sin(α/2))$ above the apex. The top "
            "is a radius higher and the bottom a radius lower, so the errors are:"
        )
    ),
    Formula(_(r"ε_{h1} = \frac{T_D}{2}·\left(\frac{1}{\sin\frac{α}{2}} + 1\right)")),
    Formula(_(r"ε_{h2} = \frac{T_D}{2}·\left(\frac{1}{\sin\frac{α}{2}} − 1\right)")),
    Formula(_(r"ε_{h3} = \frac{T_D}{2·\sin\frac{α}{2}}")),
    Text(
        _(
            "A wider V makes all three smaller; at 180° it is a plane. Turn the block on its side, "
            "and the axis moves only along the flat, which leaves the change of radius alone:"
        )
    ),
    Formula(_(r"ε_{h1} = ε_{h2} = \frac{T_D}{2}; \quad ε_{h3} = 0")),
    BENCH,
]
PROCEDURE = [
    _("Measure the diameters in the first set, and pick out the largest and the smallest part."),
    _(
        "Lay the smallest part in the V-block named for that set. Turn it until the gauge reads "
        "the same at both edges of the flat, and clamp it."
    ),
    _(
        "Zero the gauge on the flat: this stands for the cutter's setting. Read $h_1$ at the top "
        "of the cylinder, take the part out, and measure $h_2$ with the micrometer."
    ),
    _(
        "Without touching the gauge's setting, level and clamp the largest part. Its flat should "
        "read zero too. Take $h_1$ and $h_2$ as before."
    ),
    _("Do the same with the second set in the other V-block."),
    _(
        "For each set find $T_D$, and the measured errors as the differences of $h_1$ and of $h_2$ "
        "between the two parts."
    ),
    _("Calculate the same errors from the formulas, compare, and write your conclusions."),
]
QUESTIONS = [
    _("Which quantities decide the locating error in a V-block, and how does each act on it?"),
    _("Derive the error of one of the three sizes for the upright block."),
    _("What kinds of V-block are there, and which freedoms does a long or a short one remove?"),
    _("Why must the gauge keep its setting while the parts are changed?"),
    _("How would you design a V-block for a rough or slightly bent workpiece?"),
]
NOTES = [
    _(
        "Step 12 of the manual gives a negative error for $h_2$ in the upright block. Either sign "
        "is accepted."
    ),
    _(
        "The manual's formula for $h_3$ is read as $T_D / (2 \\sin(α/2))$. Its procedure does not "
        "ask for that error, so by default the system works it out."
    ),
]
