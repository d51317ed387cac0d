"""Lab 6 of the practicum: the clamping force and the form of a thin ring."""

from functools import partial

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from labs.catalog.clamping import doubts, form, plots, schemes, texts, variants
from labs.catalog.clamping import trials as t
from labs.catalog.clamping import worksheet as w
from labs.catalog.sources import PRACTICUM
from labs.worksheet.blocks import (
    Conclusion,
    Figure,
    Heading,
    Items,
    Plot,
    Section,
    Sketch,
    Text,
    Working,
)
from labs.worksheet.lab import Lab
from labs.worksheet.quantities import Step
from labs.worksheet.tables import Limits

CHUCK_VISUALS = [
    Figure(_("The rings in the chuck, distortion magnified"), partial(plots.shapes, t.in_chuck)),
    Plot(_("Displacements in the chuck against theory"), partial(plots.comparison, t.in_chuck)),
]
PRISM_VISUALS = [
    Figure(
        _("The rings in the V-blocks, distortion magnified"), partial(plots.shapes, t.in_prisms)
    ),
    Plot(_("Displacements in the V-blocks against theory"), partial(plots.comparison, t.in_prisms)),
]
WRENCH = Plot(_("Calibration graph of the wrench"), plots.wrench)


def _working(force: Step, fixture: t.Clamping) -> Working:
    deltas = [section.delta for section in fixture.sections]
    errors = [fixture.form, fixture.form_exp, fixture.allowed]
    return Working(force, fixture.effort, *deltas, fixture.sections[0].mean, *errors)


doubts.declare()

LAB = Lab(
    slug="clamping",
    number=6,
    version=2,
    title=texts.TITLE,
    source=PRACTICUM,
    aim=texts.AIM,
    equipment=texts.EQUIPMENT,
    theory=texts.THEORY,
    procedure=texts.PROCEDURE,
    questions=texts.QUESTIONS,
    notes=texts.NOTES,
    worksheet=w.worksheet,
    form=[form.GIVEN, form.FACTORS, form.RINGS, *form.CHUCK, *form.PRISMS],
    visuals=[*CHUCK_VISUALS, *PRISM_VISUALS, WRENCH],
    illustrations=[
        (texts.CHUCK, [t.chuck_W, *(section.delta for section in t.in_chuck.sections)]),
        (texts.PRISMS, [t.prism_W, *(section.delta for section in t.in_prisms.sections)]),
        (WRENCH, [t.in_chuck.dial, t.in_prisms.dial]),
    ],
    variant=variants.variant,
    sample=variants.sample,
    report=[
        Section(
            _("Designation and aim of the work"),
            [Text(format_lazy("{}.", texts.TITLE)), Text(texts.AIM)],
        ),
        Section(_("Tooling and accessories for the work"), [Items(*texts.EQUIPMENT)]),
        Section(
            _("Sketch of the clamped part"),
            [Sketch(_("The rings with their measured sizes"), schemes.rings)],
        ),
        Section(_("Schemes of clamping the part"), [texts.CHUCK, texts.PRISMS]),
        Section(
            _("Results of measurement"),
            [
                form.GIVEN,
                Working(w.k, w.eta),
                Working(w.r, w.h, w.inertia, w.thin, w.l_limit),
                form.RINGS,
                WRENCH,
                Heading(_("In the chuck")),
                _working(t.chuck_W, t.in_chuck),
                *form.CHUCK,
                *CHUCK_VISUALS,
                Heading(_("In the V-blocks")),
                _working(t.prism_W, t.in_prisms),
                *form.PRISMS,
                *PRISM_VISUALS,
                Limits(_("Agreement of the experiment with theory"), brief=True),
            ],
        ),
        Section(_("Conclusions"), [Conclusion()]),
    ],
)
