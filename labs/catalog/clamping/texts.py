from django.utils.translation import gettext_lazy as _

from labs.catalog.clamping import schemes
from labs.worksheet.blocks import Figure, Formula, Heading, Items, Text

TITLE = _("How the clamping force affects the accuracy of machined parts")
AIM = _(
    "Get to know the clamps of fixtures, and find out how far the force that holds a thin ring "
    "puts it out of round."
)
EQUIPMENT = [
    _("Three-jaw chuck"),
    _("Self-centring clamp with two V-blocks"),
    _("Torque wrench with a dial"),
    _("Multi-turn dial gauges МИГ-1 and a stand for them"),
    _("Thin-walled steel rings"),
]
CHUCK = Figure(_("A ring in the three-jaw chuck"), schemes.chuck)
PRISMS = Figure(_("A ring between two V-blocks"), schemes.prisms)
THEORY = [
    Heading(_("Clamps and the safety factor")),
    Text(
        _(
            "A clamp keeps the workpiece against its locators, so that cutting neither shifts nor "
            "shakes it. A good one is simple, quick and easy to reach; it presses towards fixed "
            "supports, and does not move or bend the part. Chucks and collets centre the part too."
        )
    ),
    Text(
        _(
            "Wedges, screws, eccentrics and levers are the simple clamps; two or three in series "
            "make a combined one. It may press at one point or at several. Hand clamps, which may "
            "ask no more than 147 N of the worker, suit small batches. Larger ones call for a power "
            "drive, or for an automatic clamp worked by the machine's own motion."
        )
    ),
    Text(
        _(
            "The force that just balances the cutting load is multiplied by a safety factor. It "
            "starts from a guaranteed margin $K_0 = 1.5$ and grows with each adverse condition:"
        )
    ),
    Formula("k = K_0·K_1·K_2·K_3·K_4·K_5·K_6"),
    Items(
        _("$K_1$ is 1.2 on a rough surface and 1 on a finished one."),
        _("$K_2$ is from 1 to 1.9, as a blunting tool cuts harder."),
        _("$K_3$ is 1.2 if the cut is interrupted, otherwise 1."),
        _("$K_4$ is 1.3 for a hand clamp and 1 for a powered one."),
        _("$K_5$ is 1.2 if the handle is awkward or swings past 90°, otherwise 1."),
        _("$K_6$ is 1.5 if a torque acts on a part that rests on broad supports, otherwise 1."),
    ),
    Heading(_("A thin ring under radial forces")),
    Text(
        _(
            "A clamped ring gives way under the jaws and bulges between them. Its bore is cut "
            "round in that state, and springs out of round when released. Wide jaws lessen this. "
            "A ring with diameters $D$ and $d$ and height $b$ has this mean radius, wall thickness "
            "and second moment of area:"
        )
    ),
    Formula(r"r = \frac{D + d}{4}; \quad h = \frac{D − d}{2}; \quad I = \frac{b·h^3}{12}"),
    Text(
        _(
            "The formulas below hold while $h/r ≤ 0.2$, and while the ring stands out of its $n$ "
            "jaws by no more than:"
        )
    ),
    Formula(_(r"l_{lim} = \frac{1.3·r}{n}·\sqrt{\frac{r}{(n^2 − 1)·h}}")),
    Heading(_("In the chuck")),
    CHUCK,
    Text(
        _(
            "Friction at the jaws must withstand the cutting torque. This sets the total clamping "
            "force $W$, which the method treats as acting on each jaw. With the torque in N·mm, "
            "sizes in mm and $E$ in MPa, the displacements come out in mm; inward is positive."
        )
    ),
    Formula(_(r"W = \frac{2·k·M_{cut}}{f·D}")),
    Formula(
        _(
            r"δ_{\text{1–1}} = 0.016·\frac{W·r^3}{E·I}; \quad "
            r"δ_{\text{2–2}} = −0.014·\frac{W·r^3}{E·I}"
        )
    ),
    Text(
        _(
            "The force $Q$ on the wrench reaches the jaws through the ratios $i_1 = 16.4$, "
            "$i_2 = 0.89$ and $i_3 = 6.65$. The efficiency $η$ is the product of those of the bevel "
            "gear (0.96), the scroll (0.153) and the jaws' guides (0.81)."
        )
    ),
    Formula(r"Q = \frac{W}{η·i_1·i_2·i_3}"),
    Heading(_("In the V-blocks")),
    PRISMS,
    Text(
        _(
            "Two 90° V-blocks press the ring in along their axis (section 2–2) and at the contacts "
            "(3–3), and it bulges across the axis (4–4). The given values may call for "
            "$\\sin(α/2)$ in place of $\\sin α$."
        )
    ),
    Formula(_(r"W = \frac{k·M_{cut}·\sin α}{f·D}")),
    Formula(
        _(
            r"δ_{\text{2–2}} = 0.005·\frac{W·r^3}{E·I}; \quad "
            r"δ_{\text{3–3}} = 0.004·\frac{W·r^3}{E·I}; \quad "
            r"δ_{\text{4–4}} = −0.012·\frac{W·r^3}{E·I}"
        )
    ),
    Text(
        _(
            "A screw closes the blocks. Its thread has a mean radius $r_0 = 20$ mm, a lead angle $ψ$ "
            "and a friction angle $φ = 6°$; the handle is $l = 160$ mm long."
        )
    ),
    Formula(r"Q = \frac{W·r_0·\tan(ψ + φ)}{l}"),
    Heading(_("The error of form")),
    Text(
        _(
            "The greatest deflection and the greatest bulge add up to the form error, which may not "
            "exceed the permitted $Δ$. In the chuck and in the V-blocks it is, in turn:"
        )
    ),
    Formula(
        _(
            r"Δ_{form} = \left|δ_{\text{1–1}}\right| + \left|δ_{\text{2–2}}\right|; \quad "
            r"Δ_{form} = \left|δ_{\text{2–2}}\right| + \left|δ_{\text{4–4}}\right|"
        )
    ),
]
PROCEDURE = [
    _("Measure $D$, $d$ and the height $b$ of each ring. Work out $r$, $h$ and $I$."),
    _("Find the safety factor, and the chuck's clamping force $W$ for each cutting torque."),
    _("For each force calculate the deflection in section 1–1 and the bulge in section 2–2."),
    _(
        "Find the force $Q$ on the handle, and look up on the wrench's calibration graph what its "
        "dial should show."
    ),
    _(
        "Zero the gauges, tighten the chuck to that reading, and note both displacements with "
        "their signs. Do this three times for each force, and take the means."
    ),
    _("For the V-blocks calculate $W$, $Q$ and the displacements in sections 2–2, 3–3 and 4–4."),
    _("Clamp the ring in the V-blocks three times with each force, and measure those sections."),
    _(
        "Find the calculated and the measured form error of each trial, decide whether the ring "
        "may be clamped so, and write your conclusions."
    ),
]
QUESTIONS = [
    _("How are clamps classified and built, and what is required of them?"),
    _("What decides the force with which a part has to be clamped?"),
    _("Which conditions of the operation does the safety factor allow for?"),
    _("How do you find a clamped ring's deflection, bulge and form error, and what affects them?"),
    _("Suggest ways to machine a flexible part with less distortion."),
    _("How do self-centring clamps with elastic elements work?"),
]
NOTES = [
    _(
        "Formula (6.3) puts the chuck's whole clamping force on one jaw, so real rings move less "
        "than calculated. The limit is therefore one-sided: a mean may lie anywhere from zero to "
        "1.3 times the calculated displacement, give or take the instrument allowance."
    ),
    _(
        "The sections in the V-blocks follow thin-ring theory: 2–2 is on the clamping axis, 3–3 at "
        "the contacts, and 4–4 across the axis."
    ),
    _(
        "Formula (6.7) is printed with $\\sin α$, while statics gives $\\sin(α/2)$. The printed form "
        "is the default, and the given values can select the other."
    ),
    _(
        "The manual's tables call the ring's height $h$, which its formulas use for the wall. Here "
        "the height is $b$ throughout, and the thread's lead angle is $ψ$ rather than a second $α$."
    ),
    _(
        "No calibration graph is built in. Enter your wrench's points among the given values, and "
        "the dial reading is interpolated for each force that they span."
    ),
]
