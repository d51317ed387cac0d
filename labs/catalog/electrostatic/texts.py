from collections.abc import Iterable

from django.utils.translation import gettext_lazy as _

from labs.catalog.electrostatic import schemes
from labs.catalog.electrostatic import worksheet as w
from labs.worksheet.blocks import Block, Figure, Formula, FromSheet, Text
from labs.worksheet.display import format_number
from labs.worksheet.sheet import Sheet
from labs.worksheet.tables import Rows


def _factor_tables(sheet: Sheet) -> Iterable[Block]:
    """Made when shown, since the decimal mark follows the reader's language."""
    yield Rows(
        _("Flatness factor"),
        [_("Flatness error up to, mm"), *map(format_number, w.FLATNESS_FACTORS)],
        [[str(_("Factor's value")), *map(format_number, w.FLATNESS_FACTORS.values())]],
    )
    yield Rows(
        _("Fill factor"),
        [_("Share of the plate covered, up to"), *map(format_number, w.FILL_FACTORS)],
        [[str(_("Factor's value")), *map(format_number, w.FILL_FACTORS.values())]],
    )


TITLE = _("A study of the parameters of electrostatic fixtures")
AIM = _(
    "Learn how an electrostatic plate is built and why it holds, and measure how its grip depends "
    "on a part's material, the area of its base and the voltage."
)
EQUIPMENT = [
    _("Electrostatic plate and its power unit"),
    _("Voltage regulator and voltmeter"),
    _("Certified weights"),
    _("Caliper ШЦ-II, 0–160 mm, reading to 0.05 mm"),
    _("Insulating rod, and a non-metal blade for lifting parts"),
    _("Parts of different materials and sizes"),
]
BENCH = Figure(
    _(
        "The bench: 1 – voltage regulator; 2 – voltmeter; 3 – power unit; 4 – plate; 5 – base; "
        "6 – part; 7 – contact lead; 8 – pulley; 9 – cord; 10 – platform with weights"
    ),
    schemes.bench,
)
LOADING = Figure(_("The two ways of loading the part"), schemes.loading)
THEORY = [
    Text(
        _(
            "A magnetic chuck is of no use for brass or aluminium, and a vice bends a thin part. "
            "An electrostatic plate holds any conductor, of any outline, evenly over its whole base, "
            "and thin parts as firmly as thick ones. It grips and lets go quickly, and leaves no "
            "magnetism. Glass, ceramics and plastics need a conducting film on the base first."
        )
    ),
    Text(
        _(
            "Its field reaches only a very short way, so roughness, burrs and dirt weaken the grip; "
            "the base should be flat to 0.1 mm. Water-based coolants invite a breakdown of the "
            "coating, and an insulating fluid such as transformer oil has to be used instead."
        )
    ),
    Figure(
        _(
            "An electrostatic plate: 1 – housing; 2 – semiconducting body; 3 – insulating compound; "
            "4 – foil-clad laminate; 5 – power unit; 6 – dielectric coating; 7 – parts; "
            "8 – contact bracket"
        ),
        schemes.plate,
    ),
    Text(
        _(
            "The plate and the part form a capacitor. The semiconducting body is charged negative "
            "through the foil, and the part positive through the bracket. The coating between them "
            "is polarised, and by Coulomb's law the part is drawn down with the force:"
        )
    ),
    Formula(_("F_{pull} = F_{spec}·S_{act}·K_{flat}·K_{fill}")),
    Text(
        _(
            "Here $F_{spec}$ is the attraction per square centimetre and $S_{act}$ the area of the "
            "base in cm². The two factors allow for the base's flatness error and for the share of "
            "the plate that is covered."
        )
    ),
    FromSheet(_factor_tables),
    Text(
        _(
            "The power unit steps the supply voltage $U$ up $m$ times. Across a coating of thickness "
            "$d$ and relative permittivity $ε$, with $ε_0 = 8.854·10^{−12}$ F/m, that gives in SI units:"
        )
    ),
    Formula(_(r"F_{spec} = \frac{ε·ε_0·(m·U)^2}{2·d^2}")),
    Text(
        _(
            "So the force grows in step with the area and as the square of the voltage, until the "
            "coating breaks down. It is measured by pulling the part straight off; a cord that is off "
            "centre tips the part, and the result comes out low. Cutting loads act mostly along the "
            "plate, so in practice the sliding force matters more. Friction links the two, although "
            "the field changes its coefficient a little:"
        )
    ),
    Formula(_("F_{shear} = f·F_{pull}")),
    BENCH,
    LOADING,
]
BRIEFING = [
    _(
        "The plate carries a high voltage. Start only after the briefing and after reading these rules."
    ),
    _("Before switching on, see that both the power unit and the plate are soundly earthed."),
    _(
        "Look over the high-voltage cable and the coating. If the cable is damaged, or the "
        "semiconducting body shows through, do not use the plate: tell the engineer or instructor."
    ),
    _(
        "Never try a part's grip with bare hands. Push it sideways with the insulating rod, at no "
        "more than 0.5 MPa (5 kgf/cm²)."
    ),
    _(
        "If the Overload lamp lights, turn the Mains switch off at once and call the engineer or "
        "instructor."
    ),
    _("Never open the power unit."),
    _(
        "The nuts of the high-voltage connectors must be tight and locked. If a contact sparks, "
        "switch the voltage off before you put it right."
    ),
    _("Place and remove parts only with the high voltage off. Lift them with the non-metal blade."),
]
PROCEDURE = [
    _(
        "Check the coating for dents, folds and bare spots, and wipe it. Clean and degrease the "
        "parts, and see that they have no burrs."
    ),
    _(
        "Measure each part's base and work out its area. Order the parts of each material from the "
        "smallest area to the largest."
    ),
    _("Rig the cord for pulling off, and set the given supply voltage on the voltmeter."),
    _(
        "With the high voltage off, press a part onto the plate with at least 50 N so that it meets "
        "the contact. Switch on, see that the lamp lights, and try the grip with the insulating rod."
    ),
    _(
        "Add weights until the part comes off, and note the load. Switch off and unload the "
        "platform. Do this three times for each part."
    ),
    _("Rig the cord for sliding, and find three times the load at which each part starts to move."),
    _(
        "Rig for pulling off again, and take one part. Go down from 200 V in equal steps, say of "
        "20 V, and measure the force three times at each voltage."
    ),
    _(
        "Work out the means. Study the graphs of both forces against area and of the pull against "
        "voltage, and write your conclusions."
    ),
]
QUESTIONS = [
    _("How is an electrostatic fixture built, and where is it better or worse than other kinds?"),
    _("Explain why the plate attracts a part."),
    _("Which quantities decide the pull-off force, and which the sliding force?"),
    _("What happens to the grip as the base gets less flat, or as more of the plate is covered?"),
]
NOTES = [
    _(
        "Formula (7.1) is in Gaussian units and lacks the square of $d$. The SI form is used here, "
        "and only if the voltage ratio and the coating's thickness and permittivity are given."
    ),
    _("Table 7.3 heads the area in m², but the formula takes cm². The worksheet asks for cm²."),
    _(
        "An air gap under the part can raise the force up to $ε$ times. The measured pull is therefore "
        "held only to an upper bound: $1.3·ε$ times the theoretical one."
    ),
    _(
        "The manual asks for areas, means and three graphs. By default the system works out the "
        "friction, the specific attraction and the fitted curves from the student's answers."
    ),
]
