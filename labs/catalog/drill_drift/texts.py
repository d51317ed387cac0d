from django.utils.translation import gettext_lazy as _

from labs.catalog.drill_drift import schemes
from labs.worksheet.blocks import Figure, Formula, Text

TITLE = _("How the clearance between a jig bushing and the drill affects the drill's drift")
AIM = _(
    "Measure how far a drill drifts in bushings with different bores, and compare that with the "
    "largest drift that the calculation allows."
)
EQUIPMENT = [
    _("Drilling machine"),
    _("Drill jig with four bushings"),
    _("Set of drills"),
    _("Micrometer МК (ГОСТ 6507–78), 0–25 mm, reading to 0.01 mm"),
    _("Toolmaker's microscope БМИ-1"),
    _("Workpiece to be drilled"),
]
TILT = Figure(
    _("Drift of the drill: 1 – bushing; 2 – jig plate; 3 – drill; 4 – workpiece"),
    schemes.tilted_drill,
)
MEASURING = Figure(_("Measuring the coordinates of the holes and the bushings"), schemes.measuring)
TANGENTS = Figure(_("The crosshair set tangent to each side of a hole"), schemes.tangents)
THEORY = [
    Text(
        _(
            "A drill is slender, and bends away from its line. A jig bushing steadies it and "
            "places its axis relative to the locators, so holes come out more accurately, need no "
            "marking out, and can be drilled faster."
        )
    ),
    Text(
        _(
            "Permanent bushings serve small batches and one tool. Renewable ones sit in a liner "
            "with an H7/g6 fit under a screw, and are replaced as they wear in long runs. Slip "
            "bushings come out with the screw in place, so that several tools can follow each "
            "other. Special bushings cover what these three standard kinds cannot, and rotating "
            "ones wear less in large holes."
        )
    ),
    Text(
        _(
            "The bore is made to F8 for drills and core drills and to G7 for reamers; for holes "
            "of grade 7 or finer, to H7 and G6. Bushings are hardened to 62–65 HRC: tool steel "
            "up to 25 mm, case-hardened steel above. A gap $a$ of 0.3 to 1 drill diameter, less "
            "for cast iron and more for steel, keeps chips out of the bore."
        )
    ),
    TILT,
    Text(
        _(
            "With a clearance $S$ in a bushing of height $h$, the drill can lean until it touches "
            "opposite ends of the bore. Its axis then crosses the bushing's at half height, with "
            "a slope of $S/h$. Past the gap $a$ and a depth $b$ it has moved aside by:"
        )
    ),
    Formula(_(r"Δ_{drift.calc} = \frac{S}{h}·(0.5·h + a + b); \quad S = D_{max} − d_{drill}")),
    Text(
        _(
            "Wear widens the clearance, and the drift grows with it until the bushing must be "
            "replaced. In the jig used here, screw 3 presses the workpiece against two equal "
            "gauge blocks, which set the gap. The strip guides its long side, and one leg stops it."
        )
    ),
    Figure(
        _(
            "The drill jig: 1 – leg; 2 – jig plate; 3 – screw; 4 – workpiece; 5 – gauge block; "
            "6 – strip; 7 – bushing; 8 – clamping pad; 9 – nut"
        ),
        schemes.jig,
    ),
    Text(
        _(
            "The microscope's table moves along $x$ and $y$ on micrometer screws that read to "
            "0.005 mm over 25 mm. Gauge blocks extend that to 150 and 50 mm, and their length is "
            "added to the reading. Bring the crosshair to one side of a hole and then the other: "
            "the readings differ by the diameter, and their mean is the centre. The double-image "
            "head finds a centre directly, where the two images merge."
        )
    ),
    TANGENTS,
    Text(
        _(
            "Holes and bushings can be compared only from one origin, the part's corner $O$. The "
            "jig has no such corner, so it is found from the axis $C$ of the leg that the part "
            "touched, one radius away in each direction:"
        )
    ),
    Formula(
        _(
            r"L = x_{bush} − x_C − \frac{d_{leg}}{2}; \quad "
            r"H = y_{bush} − y_C + \frac{d_{leg}}{2}"
        )
    ),
    MEASURING,
    Text(_("The drift is the difference between the coordinates of a bushing and of its hole:")),
    Formula(
        _(
            r"Δ_{drift.L} = L − l_{hole}; \quad Δ_{drift.H} = H − h_{hole}; \quad "
            r"Δ_{drift} = \sqrt{Δ_{drift.L}^2 + Δ_{drift.H}^2}"
        )
    ),
]
PROCEDURE = [
    _(
        "Lay the workpiece on two gauge blocks of size $a$, against the strip and the leg. Clamp it."
    ),
    _("Measure the drill with the micrometer, chuck it, and drill through all four bushings."),
    _(
        "Take the part out. Measure its thickness, the height of each bushing, and the diameter "
        "of the leg that it touched."
    ),
    _(
        "Put the part on the microscope with the drill's exit side up. Zero the angle scale, and "
        "turn the part until its edges follow the crosshair."
    ),
    _("Read the corner $O$ and the centre of each hole. Find the holes' coordinates from $O$."),
    _(
        "Align the jig in the same way. Measure each bore along $L$ and $H$, and find the "
        "clearance from the larger diameter."
    ),
    _(
        "Read the centre $C$ of the hole in the leg and the centre of each bushing. Find the "
        "bushings' coordinates from $C$, and then from $O$."
    ),
    _("Find the drift of each hole along $L$ and along $H$."),
    _("Calculate the largest possible drift, compare, and write conclusions and recommendations."),
]
QUESTIONS = [
    _("What kinds of jig bushing are there, how are they built, and where is each used?"),
    _("What is gained by drilling through a bushing?"),
    _("Derive the formula for the drill's drift. How does each quantity in it act?"),
    _("What must be measured to find the actual drift?"),
    _("How can the distance between two holes be measured precisely? Draw the schemes."),
    _("How are the part and the jig brought to a common origin?"),
]
NOTES = [
    _(
        "Step 15 of the manual says “step 13” for the values of step 14: the leg's radius is "
        "applied to coordinates taken from the leg's axis, not to the bare readings."
    ),
    _(
        "The manual finds the drift along each axis only. The limit is on their resultant, which "
        "by default the system works out."
    ),
    _(
        "The manual writes $h$ both for the height of a bushing and for a hole's coordinate. Here "
        "the coordinates of a hole are $l_{hole}$ and $h_{hole}$."
    ),
]
