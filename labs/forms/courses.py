import re
from itertools import pairwise
from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from labs.forms.time_zones import TimeZoneField, zone_choices
from labs.models import Course, Group, Role, User
from labs.models.courses import site_time_zone
from labs.scales import USUAL_CUTOFFS, Scale
from labs.worksheet.kinds import Number, Series, UnreadableError

CUTOFFS = Series(Number(within=(0, 100)))
TITLE_PAGE = ["authority", "institution", "department", "city"]
YEARS = re.compile(r"(?<!\d)20\d\d(?:\s?[-/–]\s?(?:20)?\d\d)?(?!\d)")


class NewCourseForm(forms.ModelForm[Course]):
    time_zone = TimeZoneField(label=_("Time zone"), initial=site_time_zone)

    class Meta:
        model = Course
        fields = ["title", "term", "time_zone", "scale"]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        cast(TimeZoneField, self.fields["time_zone"]).choices = self._zones

    def _zones(self) -> list[Any]:
        in_use = Course.objects.order_by("time_zone").values_list("time_zone", flat=True).distinct()
        return zone_choices([self["time_zone"].value(), site_time_zone(), *in_use])


class CourseForm(NewCourseForm):
    cutoffs = forms.CharField(
        label=_("Cut-offs"),
        required=False,
        help_text=_(
            "The least points out of 100 for each grade above the lowest. Empty for the usual ones."
        ),
    )
    sections = [
        (_("Course"), ["title", "term", "time_zone"]),
        (_("Grades"), ["scale", "cutoffs"]),
        (_("Title page of reports"), TITLE_PAGE),
        (_("Margins of reports"), ["margin_left", "margin_right", "margin_top", "margin_bottom"]),
    ]

    class Meta:
        model = Course
        fields = [
            "title", "term", "time_zone", "scale", "cutoffs", "authority", "institution", "department",
            "city", "margin_left", "margin_right", "margin_top", "margin_bottom",
        ]  # fmt: skip
        widgets = {
            name: forms.Textarea({"rows": 2}) for name in ("authority", "institution", "department")
        }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial["cutoffs"] = CUTOFFS.show(self.instance.cutoffs)
        usual = USUAL_CUTOFFS[Scale(self.instance.scale)]
        self.fields["cutoffs"].widget.attrs["placeholder"] = CUTOFFS.show(usual)

    def clean_cutoffs(self) -> list[float]:
        typed, scale = self.cleaned_data["cutoffs"], self.cleaned_data.get("scale")
        if not typed or not scale:
            return []
        try:
            cutoffs = CUTOFFS.read(typed)
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None
        needed = len(USUAL_CUTOFFS[Scale(scale)])
        if len(cutoffs) != needed or any(a >= b for a, b in pairwise(cutoffs)):
            raise forms.ValidationError(
                _("This scale takes %d cut-offs, in rising order.") % needed
            )
        return cutoffs


class TitlePageForm(forms.ModelForm[Course]):
    class Meta:
        model = Course
        fields = TITLE_PAGE
        widgets = CourseForm.Meta.widgets


def next_term(term: str, year: int) -> str:
    """The same term a year on: “Autumn 2026/27” gives “Autumn 2027/28”."""

    def advance(found: re.Match[str]) -> str:
        return re.sub(r"\d+", lambda n: f"{int(n[0]) + 1:02}"[-len(n[0]) :], found[0])

    advanced, count = YEARS.subn(advance, term)
    return advanced if count else f"{term[:55]} {year}".strip()


class CopyCourseForm(forms.Form):
    term = forms.CharField(label=_("New term"), max_length=60)
    weeks = forms.IntegerField(
        label=_("Move the dates on by, weeks"), initial=52, min_value=0, max_value=520
    )


class StaffForm(forms.Form):
    user = forms.ModelChoiceField(
        User.objects.filter(is_instructor=True, is_active=True),
        label=_("Colleague"),
        help_text=_("Whoever you add can also use your benches."),
    )
    role = forms.ChoiceField(label=_("Role"), choices=Role.choices, initial=Role.ASSISTANT)


class GroupForm(forms.ModelForm[Group]):
    class Meta:
        model = Group
        fields = ["name"]

    def clean_name(self) -> str:
        name = str(self.cleaned_data["name"])
        if self.instance.course.groups.exclude(pk=self.instance.pk).filter(name=name).exists():
            raise forms.ValidationError(_("The course already has this group."))
        return name


class RosterForm(forms.Form):
    file = forms.FileField(
        label=_("File"), required=False, help_text=_("CSV, XLSX, XLS, ODS or DOCX.")
    )
    text = forms.CharField(
        label=_("Or paste the list"),
        required=False,
        widget=forms.Textarea({"rows": 8}),
        help_text=_("A student on each line, surname first."),
    )
    group = forms.CharField(
        label=_("Group"),
        required=False,
        max_length=60,
        help_text=_("For those whose group the list does not name."),
    )
