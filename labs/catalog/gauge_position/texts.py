from django.utils.translation import gettext_lazy as _

from labs.catalog.gauge_position import schemes
from labs.worksheet.blocks import Figure, Formula, Text

TITLE = _("How the placing of an inspection fixture's locators affects the accuracy of measurement")
AIM = _(
    "Measure one batch of rollers in two inspection fixtures, and find how much error comes from "
    "the way the locators are placed."
)
EQUIPMENT = [
    _("Setting plate"),
    _("V-block of 90°, unless the variant names another angle"),
    _("Square of 90°"),
    _("Special inspection fixture"),
    _("Dial gauges ИЧ-10, and a flat disc tip"),
    _("Micrometer, and a batch of rollers with a master"),
]
IN_V_BLOCK = Figure(
    _("Checking a diameter with a spherical tip: 1 – part; 2 – V-block; 3 – dial gauge"),
    schemes.in_v_block,
)
ON_PLANE = Figure(
    _("Checking a diameter with a flat tip: 1 – plate; 2 – square; 3 – tip; 4 – dial gauge"),
    schemes.on_plane,
)
THEORY = [
    Text(
        _(
            "An inspection fixture carries locators, clamps, a measuring device and auxiliary "
            "parts on one body. The locators are hardened to 55–60 HRC, and the clamps press "
            "lightly and evenly so as not to deform the part. The device either only sorts parts "
            "into good and bad or, like a dial gauge, shows a value."
        )
    ),
    Text(
        _(
            "The error of measurement may take 8 to 30 per cent of the tolerance being checked. It "
            "is made up of the errors of the method, of the instrument and of the operator:"
        )
    ),
    Formula(_("Δ_Σ = Δ_{method} + Δ_{instr} + Δ_{oper}")),
    Text(
        _(
            "The placing of the locators acts on the first of these. A diameter joins two points "
            "of the part. One should rest on a locator, or there is a locating error. The other "
            "should move only along the gauge's axis, or there is an error of position."
        )
    ),
    IN_V_BLOCK,
    Text(
        _(
            "A V-block with the gauge at its side breaks both rules. It centres the part, so the "
            "gauge sees only the change of radius: of a scatter $T$ in diameter, $ε_{loc} = T/2$ "
            "is lost. A thinner part also sinks deeper, and the tip meets it above its axis. This "
            "error of position is greatest on the smallest part:"
        )
    ),
    Formula(
        _(
            r"ε_{pos.max} = \frac{d_{min}}{2} − \frac{1}{2}·"
            r"\sqrt{d_{min}^2 − \frac{T^2}{\sin^2(α/2)}}"
        )
    ),
    Text(_("So the readings over the batch cover not $T$, but")),
    Formula(_(r"R_{vee.max} = T − ε_{loc} + ε_{pos.max} = \frac{T}{2} + ε_{pos.max}")),
    ON_PLANE,
    Text(
        _(
            "On a plate, under a flat tip, one end of the diameter rests on the locator, and the "
            "tip finds the other wherever the part lies. A tilt of the tip by 0.01–0.015 mm in "
            "100 mm adds only hundredths of a micrometre. This scheme therefore gives the true "
            "deviation $δ$ of each part from the master of diameter $d_1$:"
        )
    ),
    Formula(
        _(
            r"R_{flat} = δ − δ_{min}; \quad d_{min} = d_1 + δ_{min}; \quad "
            r"d_{max} = d_1 + δ_{max}"
        )
    ),
    Text(
        _(
            "Take the change of radius out of a reading in the V-block, and the error of position "
            "is left. Its greatest value is compared with the calculated one:"
        )
    ),
    Formula(_(r"ε_{pos}^{exp} = R_{vee} − \frac{d_{max} − d_1 − δ}{2}")),
    Formula(_(r"A = \frac{ε_{pos.max}^{exp} − ε_{pos.max}}{ε_{pos.max}}·100")),
]
PROCEDURE = [
    _("Lay the master, part 1, on the plate against the square, and zero the flat-tipped gauge."),
    _("Put each part in its place in turn, and record the deviation $δ$ with its sign."),
    _("Find the least deviation, counting the master's zero, and $R_{flat}$ for each part."),
    _(
        "Lay the largest part in the V-block. Move the spherical tip up and down until the "
        "reading peaks, lock it at that height, and only then zero the gauge."
    ),
    _(
        "Without touching the setting, take the reading $R_{vee}$ for each part, as a positive value."
    ),
    _("Measure the master with the micrometer, and find $d_{min}$, $d_{max}$ and $T$."),
    _("Find the measured error of position for each part, and pick out the greatest."),
    _(
        "Calculate the greatest error of position for the batch and the discrepancy $A$ in per "
        "cent, and write your conclusions."
    ),
]
QUESTIONS = [
    _("Where are $δ$, $R_{flat}$ and $R_{vee}$ on the two schemes?"),
    _("Why is the flat-tip scheme free of both the locating error and the error of position?"),
    _("How large is the locating error in the V-block? Show it on the scheme."),
    _("What causes the error of position in the V-block? Derive its formula."),
    _(
        "How would you change the V-block fixture to remove the locating error, the error of "
        "position, or both at once?"
    ),
]
NOTES = [
    _("The manual marks the result of formula (5.1) “min”, but it is the greatest error."),
    _(
        "The calculated error is often below one division of the dial, so honest readings can "
        "give an $A$ of hundreds of per cent. $A$ is marked as arithmetic and is no limit."
    ),
    _(
        "The limit on the measured error assumes that the tip's height was set for the peak "
        "reading on the largest part. The procedure adds this to the manual's step 4."
    ),
]
