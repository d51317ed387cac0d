"""A drill jig from a modular (УСП) kit: its accuracy, and the life of its bushings."""

from django.utils.translation import gettext_lazy as _

from labs.catalog.modular_jig import inputs as i
from labs.catalog.modular_jig import part, results, texts, variants
from labs.catalog.modular_jig import worksheet as w
from labs.worksheet.blocks import Conclusion, FromSheet, Plot, Section, Sketch, Text, Working
from labs.worksheet.lab import Lab
from labs.worksheet.tables import Limits

DEVIATIONS = Plot(_("Deviations of the drilled part against their bounds"), results.deviations)

LAB = Lab(
    slug="modular-jig",
    number=9,
    version=2,
    title=texts.TITLE,
    source=texts.SOURCE,
    aim=texts.AIM,
    equipment=texts.EQUIPMENT,
    theory=texts.THEORY,
    procedure=texts.PROCEDURE,
    questions=texts.QUESTIONS,
    notes=texts.NOTES,
    worksheet=w.worksheet,
    form=w.FORM,
    measuring_order=[[i.B_measured, i.V_measured, i.A_measured, i.offset_x, i.offset_y]],
    visuals=[texts.PART, DEVIATIONS],
    illustrations=[
        (texts.BUSHING, [w.S1, w.S2, w.eps_drill]),
        (texts.PART, [w.A_x, w.A_y, w.allowed_A, w.allowed_x, w.allowed_y, w.conforms]),
        (texts.JIG, [w.S3, w.actual_A, w.actual_x, w.actual_y]),
    ],
    variant=variants.variant,
    sample=variants.sample,
    report=[
        Section(
            _("Scheme of locating"),
            [Sketch(texts.LOCATING_CAPTION, part.locating), texts.LOCATING, texts.JIG_FROM_FRONT],
        ),
        Section(_("Calculation part"), [texts.PART, w.PART, w.JIG, w.PROCESS, w.SERVICE]),
        Section(
            _("Accuracy of the jig in size A"),
            [
                texts.BUSHING,
                Working(w.S1, w.S2, w.eps_drill, w.eps_wear),
                Text(_("Locating has no effect on the holes' spacing: $ε_{loc} = 0$.")),
                Working(w.allowed_A),
                FromSheet(results.bushing_spacing),
                Working(w.S3, w.actual_A, w.holds_A),
            ],
        ),
        Section(
            _("Accuracy of the jig in the offset of size A from the X and Y axes"),
            [
                Working(w.A_x, w.base_x, w.allowed_x, w.actual_x, w.holds_x),
                Working(w.A_y, w.base_y, w.allowed_y, w.actual_y, w.holds_y),
            ],
        ),
        Section(_("Number of parts N before the allowed wear"), [Working(w.N, w.months)]),
        Section(
            _("Sizes of the part on the drawing and as made"),
            [
                FromSheet(results.sizes),
                Working(w.conforms),
                Limits(_("Agreement of the experiment with theory")),
                DEVIATIONS,
            ],
        ),
        Section(_("Closing statement"), [Conclusion()]),
    ],
)
