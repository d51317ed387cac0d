from django.utils.translation import gettext_lazy as _

from labs.catalog.modular_jig import inputs, part, schemes
from labs.worksheet.blocks import Figure, Formula, Heading, Text
from labs.worksheet.tables import Rows

TITLE = _("Design, assembly and accuracy calculation of a modular drill jig")
SOURCE = (
    "Терушкина Н. П., Киткина Л. М. Проектирование, сборка и расчет на точность кондуктора из "
    "УСП: методическое руководство. Саров: СарФТИ НИЯУ МИФИ, 2017"
)
AIM = _(
    "Build a drill jig from a modular fixture kit (УСП), find by calculation whether it holds the "
    "part's tolerances, and test that on a drilled part."
)
EQUIPMENT = [
    _("Drilling machine and a fitter's bench"),
    _("Modular fixture kit: base, posts, supports, jig plates, bushings, clamps and fasteners"),
    _("Twist drill of the holes' diameter, and a round file"),
    _("Vernier caliper ШЦ-250, reading to 0.05 mm"),
    _("A blank of sheet steel 20"),
]
PART = Figure(_("Sketch of the drilled plate"), part.sketch)
LOCATING_CAPTION = _("How the plate is located for drilling")
LOCATING = Text(
    _(
        "The plate's lower face takes three degrees of freedom, its rear edge two, and its end "
        "the last one. A screw pushes it against the side support, and a clamp holds it down."
    )
)
JIG = Figure(
    _(
        "The modular jig: 1 – base; 2 – post; 3 – jig plate; 4 – clamp; 5 – bushing; "
        "6 – pushing screw; 7 – workpiece; 8 – side support; 9 – end support"
    ),
    schemes.jig,
)
JIG_FROM_FRONT = Figure(JIG.caption, schemes.jig_from_front)
BUSHING = Figure(_("The drill in its bushing, clearances magnified"), schemes.drill_in_bushing)
THEORY = [
    Text(
        _(
            "A modular fixture is put together from standard elements for one job, and taken "
            "apart afterwards. In a drill jig, hardened bushings guide the drill, so the holes "
            "need no marking out. Our jig must hold the distance $A$ between two holes, and keep "
            "the pair near the plate's axes of symmetry."
        )
    ),
    PART,
    Text(
        _(
            "Where a drawing sets no tolerance of symmetry, ОСТ В95 2606-90 allows an offset of "
            "half the sum of the tolerances of the two sizes that share the axis:"
        )
    ),
    Formula(_(r"A_x = \frac{T_{length} + T_A}{2}; \quad A_y = \frac{T_{width} + T_d}{2}")),
    LOCATING,
    JIG,
    Heading(_("Shift of the drill")),
    Text(
        _(
            "The largest clearance $S_1$, between the widest bore and the thinnest drill, lets "
            "the drill both move aside and tilt. The tilt adds a shift $S_2$, which falls with "
            "the bushing's length $l$ and grows with the chip gap $m$. That gap is made equal to "
            "$d$ for steel, and 0.3 to 0.5 of $d$ for cast iron."
        )
    ),
    BUSHING,
    Formula(_(r"S_2 = 2·S_1·\frac{m}{l}, \quad m ≥ 0.3·d")),
    Formula(_(r"S_2 = 2·S_1·\frac{0.3·d}{l − 0.3·d}, \quad m < 0.3·d")),
    Formula(_("ε_{shift} = S_1 + S_2")),
    Heading(_("Wear of the bushing")),
    Text(
        _(
            "The wear allowed before a bushing is changed counts as the error $ε_{wr}$. The "
            "table is for holes of grades 9 to 11; for grades 12 to 14 its values may be raised "
            "by $p$ = 50 to 200 per cent."
        )
    ),
    Rows(
        _("Wear allowed in drill bushings"),
        [_("Drill diameter up to, mm"), *map(str, inputs.WEAR)],
        [[_("Wear, µm"), *(f"{wear * 1000:.0f}" for wear in inputs.WEAR.values())]],
    ),
    Text(
        _(
            "Over 10 m of drilling a bushing wears by $u$ = 4–6 µm in steel, 3–5 µm in grey iron "
            "and 1–2 µm in aluminium alloys. For $z$ holes of depth $t$ in a part, this gives the "
            "number of parts and, with the annual output and a safety factor $K$ of 0.8 to 0.85, "
            "the months between changes of bushings:"
        )
    ),
    Formula(_(r"N = \frac{ε_{wr}}{(u/10000)·t·z}; \quad P_{life} = \frac{12·K·N}{N_{year}}")),
    Heading(_("Allowed and actual error of the jig")),
    Text(
        _(
            "The errors of locating, clamping, mounting on the machine, the drill's shift, wear "
            "and the process itself ($ω$) take their share of a tolerance $T$ whatever the jig's "
            "design. The jig may have the rest:"
        )
    ),
    Formula(
        _(
            r"[ε_{jig}] = T − K_T·\sqrt{(K_{T1}·ε_{loc})^2 + ε_{cl}^2 + ε_{mt}^2 + "
            r"ε_{shift}^2 + ε_{wr}^2 + (K_{T2}·ω)^2}"
        )
    ),
    Text(
        _(
            "Here $K_T$ is 1 to 1.2, and $K_{T1}$ and $K_{T2}$ are 0.6 to 0.8. For critical parts "
            "the same six terms are added arithmetically, without $K_T$. For size $A$, $T = T_A$ "
            "and there is no locating error. For the offsets, $T$ is $A_x$ or $A_y$; the holes "
            "are dimensioned from an axis but the plate is located by an edge, so $ε_{loc}$ is "
            "half the tolerance of that side."
        )
    ),
    Text(
        _(
            "The actual error comes from setting the bushings, their clearance $S_3$ in the jig "
            "plates, their eccentricity $e$, and measuring. Along the plate they are set by $n$ "
            "kit elements; across it, by the caliper, whose error thus enters twice:"
        )
    ),
    Formula(_("ε_{jig.A} = ε_{jig.Ax} = n·IT_1 + S_3 + 2·e + ε_{meas}")),
    Formula(_("ε_{jig.Ay} = ε_{meas} + S_3 + 2·e + ε_{meas}")),
    Text(_("The jig is accurate enough if $ε_{jig} ≤ [ε_{jig}]$ in all three cases.")),
]
PROCEDURE = [
    _("Study the sketch of the plate, draw a locating scheme for drilling it, and attach it."),
    _("Assemble the jig from the kit to your scheme, and align the bushings with the supports."),
    _("Find the clearances, the drill's shift and the wear allowance."),
    _(
        "Calculate the allowed and the actual error of the jig for size $A$ and for the offsets "
        "along X and Y. Decide whether the jig holds each tolerance."
    ),
    _("Find the number of parts $N$ that can be drilled before the bushings wear out."),
    _("Clamp the blank in the jig, drill both holes, and file off the burrs."),
    _("Measure the plate's length and width, the holes' spacing and both offsets."),
    _("Decide whether the part meets its drawing, and write your conclusion."),
]
QUESTIONS = [
    _("How is the error allowed to a fixture found from the tolerance of a coordinating size?"),
    _("What makes up the actual error of a jig, and which term is the largest in yours?"),
    _("On what condition does a fixture give the accuracy that the drawing asks for?"),
]
NOTES = [
    _(
        "The manual's example prints 0.47 mm for $[ε_{jig.A}]$. Its own root is 0.139, not 0.3, "
        "which gives 0.647 mm. The verdict stands."
    ),
    _(
        "The example prints 0.16 mm for $[ε_{jig.Ay}]$, from $A_y$ = 0.43 mm (a hole tolerance of "
        "0.36 mm). The theory section derives 0.4 mm, which gives 0.132 mm. The verdict stands."
    ),
    _(
        "Formula (3) has the measuring error under the root, and asks for $K_T = 1$. The example "
        "adds that error to the actual one and takes 1.1; we follow the example."
    ),
    _(
        "Two printed forms of the drill's shift, $S_2 + 2·S_1·m/l$ and $S_1 + 2·S_2$, are "
        "misprints. The text calls $S_1$ radial, but the example takes the diametral clearance, "
        "as we do. Formula (2), printed for $m = 0$, serves for any $m$ below $0.3·d$."
    ),
    _("The Ø6.05 drill in the manual's list of tools would not enter the bushing."),
    _(
        "The example charges both holes to one bushing. Each bushing drills only one, so $z = 1$ "
        "gives a less cautious 6000 parts."
    ),
    _(
        "The printed limits of 6H6 (+0.011) and 6H14 (+0.36) are not those of ISO 286 (+0.008 and "
        "+0.30). Limits are therefore given values: type a number, or a class such as 12m6."
    ),
]
