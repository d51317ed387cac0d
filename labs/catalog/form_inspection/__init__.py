"""Lab 8 of the practicum: deviations of form and location, and runout."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from labs.catalog.form_inspection import doubts, plots, schemes, texts, variants
from labs.catalog.form_inspection import worksheet as w
from labs.catalog.sources import PRACTICUM
from labs.worksheet.blocks import (
    Conclusion,
    Figure,
    FromSheet,
    Items,
    Plot,
    Section,
    Sketch,
    Text,
    Working,
)
from labs.worksheet.lab import Lab
from labs.worksheet.tables import Grid, Limits

PART_CAPTION = _("The inspected part and its tolerances")
SCHEMES = FromSheet(schemes.measuring_schemes)
COMPARISON = Plot(_("The parameters against their tolerances"), plots.comparison)
SUMMARY = Grid(
    _("Results of measurement"),
    w.parameters,
    [w.kind, w.K, w.shape, w.value, w.tolerance, w.conforms],
)

doubts.declare()

LAB = Lab(
    slug="form-inspection",
    number=8,
    version=3,
    title=texts.TITLE,
    source=PRACTICUM,
    aim=texts.AIM,
    equipment=texts.EQUIPMENT,
    theory=texts.THEORY,
    procedure=texts.PROCEDURE,
    questions=texts.QUESTIONS,
    notes=texts.NOTES,
    worksheet=w.worksheet,
    form=[
        replace(w.GIVEN, figure=Figure(PART_CAPTION, schemes.part)),
        w.CHOSEN,
        w.READINGS,
        w.CIRCLES,
        w.RESULTS,
        w.VERDICT,
    ],
    visuals=[SCHEMES, FromSheet(plots.trace_plots), COMPARISON],
    illustrations=[(texts.THREE_POINT_DEVICES, [w.K]), (texts.PROFILES, [w.shape])],
    variant=variants.variant,
    sample=variants.sample,
    report=[
        Section(_("Title and aim of the work"), [Text(texts.TITLE), Text(texts.AIM)]),
        Section(_("Instruments and accessories for the work"), [Items(*texts.EQUIPMENT)]),
        Section(
            _("Sketch of the inspected part"),
            [Sketch(PART_CAPTION, schemes.part), w.GIVEN],
        ),
        Section(
            _("Schemes of the inspection fixtures"),
            [texts.FIXTURE, w.CHOSEN, Limits(_("Suitability of the instruments"))],
        ),
        Section(_("Measuring schemes"), [SCHEMES]),
        Section(
            _("Tables of the results of measurement"),
            [
                w.READINGS,
                texts.SYMBOLS,
                Working(w.K, w.value),
                SUMMARY,
                FromSheet(texts.circles),
                FromSheet(plots.form_plots),
            ],
        ),
        Section(
            _("Finding on the part's conformity in the inspected parameters"),
            [COMPARISON, FromSheet(texts.verdict)],
        ),
        Section(_("Conclusions"), [Conclusion()]),
    ],
)
