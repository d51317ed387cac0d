from django.utils.translation import gettext_lazy as _

from labs.catalog.two_pins import schemes
from labs.worksheet.blocks import Figure, Formula, Text

TITLE = _("Locating error of parts set on a plane and two cylindrical holes")
AIM = _(
    "Choose the pins, and the pair of holes to put them in, that let a workpiece go on freely and "
    "still hold the tolerances of the operation."
)
EQUIPMENT = [
    _("Fixture with movable pins"),
    _("Set of locating pins: one diamond and two round"),
    _("Workpiece with four datum holes, and its sketch"),
    _("Dial gauges ИЧ-10 or МИГ-2"),
    _("Gauge stands to ГОСТ 10197–70"),
]
BOUND = Text(
    _(
        "The workpiece can also turn when the clearances are equal, so a measured shift may "
        "exceed $ε^{max}$. It is held against an upper bound instead. Let hole 5 lie at the "
        "fraction $t$ of the way from $a$ to $b$, at a distance $q$ from that line. It can then "
        "move by at most $u$ along the line of centres and $w$ across it:"
    )
)
BOUND_FORMULAS = [
    Formula(_(r"u = S_{along} + \frac{q·(S_a + S_b)}{L}; \quad w = |1 − t|·S_a + |t|·S_b")),
    Formula(_(r"ε_X^{lim} = u·\cos θ + w·\sin θ; \quad ε_Y^{lim} = u·\sin θ + w·\cos θ")),
]
RELIEVED_PIN = Figure(
    _("A round and a diamond pin, with the extreme places of the hole"), schemes.relieved_pin
)
TURNING = Figure(_("How a turn of the workpiece moves the machined hole"), schemes.turning)
THEORY = [
    Text(
        _(
            "Housings and plates are often located by a finished face and two holes square to it, "
            "usually reamed to grade 7. The face removes three freedoms, the first pin two, and "
            "the second pin the last. The fixture is simple, the tool can reach five sides, and "
            "the same datums serve from one operation to the next, on automatic lines too."
        )
    ),
    Figure(
        _("A workpiece on two round pins: 1, 2 – pins; 3 – base; 4 – workpiece"), schemes.round_pins
    ),
    Text(
        _(
            "The first pin has the hole's nominal diameter and a tolerance class of g6, f7 or e9. "
            "Each pin leaves a clearance $S = D − d$. The distance $L$ varies both among the "
            "workpieces and in the fixture, so every workpiece will go on only if the smallest "
            "clearances cover both tolerances:"
        )
    ),
    Formula(_("S_a + S_b ≥ IT_{holes} + IT_{pins}")),
    Text(
        _(
            "A thinner second pin meets this condition, but lets the workpiece swing further. With "
            "the largest clearances it swings to either side by"
        )
    ),
    Formula(r"φ = \arctan\frac{S_a + S_b}{2·L}"),
    Text(
        _(
            "It is better to relieve the pin, leaving two lands of width $b$ across the line of "
            "centres. Across that line such a diamond pin keeps its clearance $S$. Along it the "
            "play grows to $S′$, which replaces this pin's $S$ in the condition of mounting. The "
            "designer solves the condition for $b$ and takes the next smaller standard width "
            "(ГОСТ 12210–66, ГОСТ 12212–66):"
        )
    ),
    Formula(_(r"S′ = \frac{S·d}{b}; \quad b ≤ \frac{S·d}{IT_{holes} + IT_{pins} − S_{round}}")),
    RELIEVED_PIN,
    Text(
        _(
            "The workpiece slides until the tighter pin stops it. Across the line of centres its "
            "play $S_{across}$ is the smaller of $S_a$ and $S_b$. The play $S_{along}$ is found in "
            "the same way, but with $S′$ for the diamond pin. A negative clearance counts as zero. "
            "If the line of centres makes an acute angle $θ$ with the $X$ axis, then"
        )
    ),
    Formula(_(r"ε_X = \sqrt{(S_{along}·\cos θ)^2 + (S_{across}·\sin θ)^2}")),
    Formula(_(r"ε_Y = \sqrt{(S_{along}·\sin θ)^2 + (S_{across}·\cos θ)^2}")),
    Text(
        _(
            "Unequal clearances let it turn further about the tighter hole, whose centre is at "
            "$x_0$, $y_0$. The machined hole 5 moves in proportion to its lever arm:"
        )
    ),
    Formula(r"γ = \arctan\frac{|S_a − S_b|}{L}"),
    Formula(r"ε_{LX} = |y_5 − y_0|·\tan γ; \quad ε_{LY} = |x_5 − x_0|·\tan γ"),
    TURNING,
    Text(_("The errors from sliding and from turning add up:")),
    Formula(r"ε_X^{max} = ε_X + ε_{LX}; \quad ε_Y^{max} = ε_Y + ε_{LY}"),
    BOUND,
    *BOUND_FORMULAS,
    Figure(_("Measuring the shifts: 1–4 – datum holes; 5 – machined hole"), schemes.bench),
]
PROCEDURE = [
    _("Collect the fixture, the pins, the gauges, and the workpiece with its sketch."),
    _(
        "Set the pins as the first scheme says. Turn the diamond pin so that its long axis is "
        "across the line of centres: every formula assumes this."
    ),
    _("Try to put the workpiece on without force, and record whether it goes."),
    _(
        "If it does, aim the gauges along $X$ and $Y$ in line with hole 5. Push the workpiece from "
        "stop to stop in each direction, and record the full travel of the pointer."
    ),
    _("Do the same for the other schemes."),
    _("Measure the diameters of the datum holes and the pins, and the land of the diamond pin."),
    _(
        "For each scheme find $L$, the clearances and $S′$, and decide whether any workpiece of "
        "the batch would go on."
    ),
    _(
        "Where the workpiece went on, calculate the errors from sliding, the further turn $γ$, "
        "the errors from turning, and the greatest errors of $X$ and $Y$."
    ),
    _(
        "Compare the calculated errors and the measured shifts with the tolerances. Name the "
        "schemes that hold them and the most accurate one, and write your conclusions."
    ),
]
QUESTIONS = [
    _("When will any workpiece go on two round pins? And on a round and a diamond pin?"),
    _("Two round pins fail the condition of mounting. What can the designer change?"),
    _("How are the diameters of the pins and the width of the land chosen?"),
    _("What kinds of locating pin are there, and how do they differ in design?"),
    _("Which quantities decide how accurately pins locate a workpiece?"),
    _("Why does a diamond pin locate better than a thinner round one?"),
    _("How is the locating error found with equal clearances, and with unequal ones?"),
    _("What is gained and what is lost by locating on a plane and two holes?"),
]
NOTES = [
    _(
        "Step 4.4 of the manual adds an angle to a length. Here the tangent of the turn is first "
        "multiplied by the lever arm from the hole with the smaller clearance to hole 5."
    ),
    _(
        "The manual's estimate is no upper bound: it ignores the turn at equal clearances. "
        "Measured shifts are therefore held against a bound that the system works out."
    ),
    _(
        "A negative clearance counts as zero. If it is below $−Δ$, the pin and the hole interfere: "
        "no errors are calculated for that scheme, and it is not accurate."
    ),
]
