from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from labs.catalog import all_labs
from labs.forms.fields import TypedNumberField, moment_input
from labs.models import Course, LabSession
from labs.services.refusals import installed_lab
from labs.worksheet.policy import step_name
from labs.worksheet.quantities import Quantity
from labs.worksheet.typeset import plain_prose

WEIGHTS = ["calculations_weight", "verdicts_weight", "limits_weight"]
RUBRIC = ["sketch_points", "questions_points", "conclusion_points"]


def lab_choices() -> list[tuple[str, str]]:
    return [
        (lab.slug, f"{lab.number}. {lab.title}" if lab.number else str(lab.title))
        for lab in all_labs()
    ]


def _choices(quantities: Iterable[Quantity]) -> list[tuple[str, str]]:
    return [
        (step_name(q), (f"{q.table.row_label}: " if q.table else "") + plain_prose(q.label))
        for q in quantities
    ]


class _DatedForm(forms.ModelForm[LabSession]):
    def clean(self) -> None:
        super().clean()
        opens, due = self.cleaned_data.get("opens_at"), self.cleaned_data.get("due_at")
        if opens and due and due <= opens:
            self.add_error("due_at", _("The deadline must come after the opening."))


class NewSessionForm(_DatedForm):
    lab_slug = forms.ChoiceField(label=_("Lab"), choices=lab_choices)
    team_size = forms.IntegerField(
        label=_("Students in a team"),
        initial=1,
        min_value=1,
        max_value=30,
        help_text=_("A team shares its measurements. Teams can be rearranged later."),
    )
    variants = forms.BooleanField(
        label=_("Give each team a variant of its own"),
        required=False,
        help_text=_(
            "Otherwise set the given values yourself. Students enter those that you leave empty."
        ),
    )

    class Meta:
        model = LabSession
        fields = ["group", "lab_slug", "opens_at", "due_at", "mode", "needs_briefing"]
        widgets = {"opens_at": moment_input(), "due_at": moment_input()}

    def __init__(self, course: Course, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        group = self.fields["group"]
        assert isinstance(group, forms.ModelChoiceField)
        group.empty_label, group.queryset = None, course.groups.all()


class SessionForm(_DatedForm):
    asked = forms.MultipleChoiceField(
        label=_("Asked of the student"), required=False, widget=forms.CheckboxSelectMultiple
    )
    gauge_cells = forms.MultipleChoiceField(
        label=_("Must be read from a gauge, not typed"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    sections = [
        (_("Dates"), ["opens_at", "due_at", "late_policy", "late_penalty"]),
        (
            _("Calculations"),
            ["mode", "checks", "size_tolerance", "percent_tolerance", "first_row_only", "asked"],
        ),
        (_("The bench"), ["needs_briefing", "own_given", "gauge_cells"]),
        (_("Weights in the automatic score"), WEIGHTS),
        (_("Points out of 100 that the instructor gives"), RUBRIC),
    ]

    class Meta:
        model = LabSession
        fields = [
            "opens_at", "due_at", "late_policy", "late_penalty", "mode", "checks", "size_tolerance",
            "percent_tolerance", "first_row_only", "asked", "needs_briefing", "own_given", "gauge_cells",
            *WEIGHTS, *RUBRIC,
        ]  # fmt: skip
        widgets = {"opens_at": moment_input(), "due_at": moment_input()}
        field_classes = {"size_tolerance": TypedNumberField, "percent_tolerance": TypedNumberField}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        worksheet = installed_lab(self.instance.lab_slug).worksheet
        measured = worksheet.measurements()
        for name, quantities in (("asked", worksheet.all_steps()), ("gauge_cells", measured)):
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = _choices(quantities)
        self.usually_asked = [step_name(step) for step in worksheet.all_steps() if step.ask]
        if self.instance.asked is None:
            self.initial["asked"] = self.usually_asked

    def clean_asked(self) -> list[str] | None:
        asked = list(self.cleaned_data["asked"])
        return None if asked == self.usually_asked else asked

    def clean(self) -> None:
        super().clean()
        if not any(self.cleaned_data.get(name, 1) for name in WEIGHTS):
            self.add_error(WEIGHTS[0], _("At least one weight must be above zero."))
        if sum(self.cleaned_data.get(name, 0) for name in RUBRIC) > 100:
            self.add_error(RUBRIC[0], _("These points add up to more than 100."))

    def save(self, commit: bool = True) -> LabSession:
        # With no box ticked the browser sends nothing, which a model form takes for “unchanged”.
        self.instance.gauge_cells = self.cleaned_data["gauge_cells"]
        return super().save(commit)


class ExtensionForm(forms.Form):
    until = forms.DateTimeField(
        label=_("New deadline"),
        required=False,
        widget=moment_input(),
        help_text=_("Empty for the group's deadline."),
    )
