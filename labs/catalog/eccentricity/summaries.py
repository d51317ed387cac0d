"""The report's tables of results, which repeat the given columns that a reader needs beside them."""

from django.utils.translation import gettext_lazy as _

from labs.catalog.eccentricity import given as g
from labs.catalog.eccentricity import worksheet as w
from labs.worksheet.tables import Grid

FORM_ERRORS = Grid(
    _("Form errors after each transition"), g.transitions, [g.name, g.surface, g.reduction, w.rho]
)
ECCENTRICITIES = Grid(
    _("Eccentricities of the allowances"), g.transitions, [g.name, w.e_z, w.e_z_full]
)
DIAMETERS = Grid(w.DIAMETERS.caption, g.transitions, [g.name, g.surface, g.stock, g.T, w.d_before])
BLANK = Grid(w.BLANK.caption, g.surfaces, [g.kind, g.d, w.d_blank])
