"""Eccentricity chains of a machining process: runouts and the diameters of the blank."""

from django.utils.translation import gettext_lazy as _

from labs.catalog.eccentricity import given, schemes, summaries, texts, variants
from labs.catalog.eccentricity import worksheet as w
from labs.catalog.eccentricity.equations import equations
from labs.worksheet.blocks import Conclusion, Figure, FromSheet, Section, Working
from labs.worksheet.lab import Lab
from labs.worksheet.tables import Values

SCHEME = Figure(texts.SCHEME_CAPTION, lambda sheet: schemes.scheme(schemes.view_of(sheet)))
GRAPH = Figure(texts.GRAPH_CAPTION, lambda sheet: schemes.graph(schemes.view_of(sheet)))
EQUATIONS = FromSheet(equations)
VERDICT = Values(_("Verdict on the process"), [w.valid])

LAB = Lab(
    slug="eccentricity",
    number=10,
    version=2,
    uses_bench=False,
    title=texts.TITLE,
    source=texts.SOURCE,
    aim=texts.AIM,
    equipment=texts.EQUIPMENT,
    theory=texts.THEORY,
    procedure=texts.PROCEDURE,
    questions=texts.QUESTIONS,
    notes=texts.NOTES,
    worksheet=given.worksheet,
    form=[*given.TABLES, w.CHAINS, w.ALLOWANCES, w.RUNOUTS, VERDICT, w.DIAMETERS, w.BLANK],
    visuals=[GRAPH, EQUATIONS, SCHEME],
    illustrations=[
        (GRAPH, [w.chain, w.e_z, w.Te]),
        (SCHEME, [w.rho, w.e_z_full, w.d_before, w.d_blank]),
    ],
    variant=variants.variant,
    sample=variants.sample,
    report=[
        Section(_("The machining process and its dimensional scheme"), [*given.TABLES, SCHEME]),
        Section(_("Graph of the eccentricity chains"), [GRAPH]),
        Section(_("Dimension chains and their equations"), [EQUATIONS]),
        Section(_("Form errors of the surfaces"), [Working(w.rho), summaries.FORM_ERRORS]),
        Section(
            _("Eccentricities of the allowances"),
            [Working(w.e_z, w.e_z_full), summaries.ECCENTRICITIES],
        ),
        Section(_("Radial runouts"), [Working(w.Te), w.RUNOUTS, Working(w.valid)]),
        Section(
            _("Diameters of the blank"),
            [Working(w.d_before), summaries.DIAMETERS, summaries.BLANK],
        ),
        Section(_("Conclusions"), [Conclusion()]),
    ],
)
