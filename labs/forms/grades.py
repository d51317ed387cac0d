"""Entering a grade, the rule of admission, and the export for Moodle."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from labs.files.spreadsheets import Value
from labs.forms.fields import TypedNumberField
from labs.grades.moodle import Key, column_name
from labs.models import Basis, Course
from labs.scales import Scale, grade_number, typical_points
from labs.services.gradebook import Column, column_titles


class ReasonForm(forms.Form):
    seen = forms.CharField(required=False)
    reason = forms.CharField(
        label=_("Reason"), max_length=1000, help_text=_("The student sees it too.")
    )


class EnteredGradeForm(ReasonForm):
    basis = forms.ChoiceField(
        label=_("Basis"), choices=Basis.choices, initial=Basis.PAPER, widget=forms.RadioSelect
    )
    points = TypedNumberField(
        label=_("Points out of 100 instead"), required=False, min_value=0, max_value=100
    )

    def __init__(self, course: Course, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if typical := typical_points(Scale(course.scale), course.cutoffs):
            self.fields["grade"] = forms.TypedChoiceField(
                label=_("Grade"),
                choices=[("", "—"), *((str(points), course.grade(points)) for points in typical)],
                coerce=float,
                empty_value=None,
                required=False,
            )
        else:
            self.fields["points"].label = _("Points out of 100")

    def chosen_points(self) -> float | None:
        points: float | None = self.cleaned_data["points"]
        return self.cleaned_data.get("grade") if points is None else points


class AdmissionForm(forms.Form):
    needed = forms.IntegerField(
        label=_("Labs needed for admission"),
        required=False,
        min_value=1,
        max_value=100,
        help_text=_("Leave it empty to ask for all. It holds for every group of the course."),
    )


class MoodleForm(forms.Form):
    lab = forms.ChoiceField(label=_("Lab"), required=False)
    key = forms.ChoiceField(label=_("Match students by"), choices=Key.choices)
    values = forms.ChoiceField(label=_("Write grades as"), required=False)
    unknown = forms.CharField(
        label=_("Also leave out"),
        required=False,
        max_length=2000,
        help_text=_(
            "Addresses, logins or numbers that Moodle could not find, with commas between."
        ),
    )

    def __init__(self, course: Course, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.course, self.titles = course, column_titles(course)
        labs = [(column_name(column), title) for column, title in self.titles.items()]
        values = [("", _("Grades")), ("points", _("Points out of 100"))]
        if course.scale == Scale.PASS:
            values[:1] = [("", _("1 for a pass, 0 for a fail")), ("words", _("Words of a scale"))]
        self.fields["lab"].choices = [("", _("All labs")), *labs]  # type: ignore[attr-defined]
        self.fields["values"].choices = values  # type: ignore[attr-defined]

    def clean_unknown(self) -> list[str]:
        return re.split(r"\s*[,;]\s*", self.cleaned_data["unknown"])

    def chosen_titles(self) -> dict[Column, str]:
        lab = self.cleaned_data["lab"]
        return {c: title for c, title in self.titles.items() if lab in ("", column_name(c))}

    def grade(self, points: float) -> Value:
        if self.cleaned_data["values"] == "points":
            return points
        if self.cleaned_data["values"] == "words":
            return self.course.grade(points)
        return grade_number(points, Scale(self.course.scale), self.course.cutoffs)
