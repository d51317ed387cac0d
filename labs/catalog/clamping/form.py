from django.utils.translation import gettext_lazy as _

from labs.catalog.clamping import trials as t
from labs.catalog.clamping import worksheet as w
from labs.worksheet.display import Words
from labs.worksheet.tables import Grid, Values


def _readings(caption: Words, fixture: t.Clamping) -> Grid:
    cells = [cell for section in fixture.sections for cell in (section.readings, section.mean)]
    return Grid(caption, fixture.table, cells)


def _displacements(caption: Words, fixture: t.Clamping) -> Grid:
    deltas = [section.delta for section in fixture.sections]
    return Grid(caption, fixture.table, [*deltas, fixture.form, fixture.form_exp, fixture.allowed])


GIVEN = Values(
    _("Given values"),
    [
        *(w.K1, w.K2, w.K3, w.K4, w.K5, w.K6),
        *(w.f, w.E, w.alpha, w.lead_angle, w.form_limit, w.prism_formula, w.slack, w.calibration),
    ],
)
FACTORS = Values(_("Safety factor and efficiency"), [w.k, w.eta])
RINGS = Grid(_("The rings"), w.rings, [w.D, w.d, w.b, w.r, w.h, w.inertia, w.thin, w.l_limit])
CHUCK = [
    Grid(
        _("Forces in the chuck"),
        t.chuck,
        [t.chuck_ring, t.chuck_M, t.chuck_W, t.chuck_Q, t.in_chuck.dial],
    ),
    _readings(_("Displacements measured in the chuck"), t.in_chuck),
    _displacements(_("Calculated displacements and form errors in the chuck"), t.in_chuck),
]
PRISMS = [
    Grid(
        _("Forces in the V-blocks"),
        t.prisms,
        [t.prism_ring, t.prism_M, t.prism_W, t.prism_Q, t.in_prisms.dial],
    ),
    _readings(_("Displacements measured in the V-blocks"), t.in_prisms),
    _displacements(_("Calculated displacements and form errors in the V-blocks"), t.in_prisms),
]
