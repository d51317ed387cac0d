from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from django import forms
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from instruments.timetable.class_dates import Series, read_holidays
from instruments.timetable.demand import Demand, cohort_name
from instruments.timetable.models import Meeting, Schedule
from instruments.timetable.next_term import series_for
from labs.forms.fields import moment_input

SETTINGS = ("minutes", "opens_before", "due_after", "holidays")
MOST_YEARS_AWAY = 5


class MomentField(forms.DateTimeField):
    def __init__(self, **options: Any) -> None:
        super().__init__(widget=moment_input(), **options)

    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value and abs(value.year - timezone.now().year) > MOST_YEARS_AWAY:
            raise forms.ValidationError(_("Check the year: %d is too far away.") % value.year)


class SeriesFields(NamedTuple):
    name: str
    fields: list[forms.BoundField]


class ScheduleForm(forms.Form):
    """Has `first-ID`, `weeks-ID` and `classes-ID` for each group, and `…-ID-NAME` for a subgroup."""

    minutes = forms.IntegerField(label=_("Length of a class, minutes"), min_value=10, max_value=720)
    opens_before = forms.IntegerField(
        label=_("A lab opens, days before its class"), min_value=0, max_value=365
    )
    due_after = forms.IntegerField(
        label=_("It is due, days after its class"), min_value=0, max_value=365
    )
    holidays = forms.CharField(
        label=_("Holidays"),
        required=False,
        max_length=2000,
        widget=forms.Textarea({"rows": 2}),
        help_text=_(
            "Dates or ranges, with commas: 08.03, 01.05–10.05, 20.04.2027. "
            "One with no year holds every year."
        ),
    )

    def __init__(self, data: Any, schedule: Schedule, demands: Mapping[int, Demand]) -> None:
        super().__init__(data, initial={name: getattr(schedule, name) for name in SETTINGS})
        self.demands = demands
        known = series_for(schedule, [demand.group for demand in demands.values()])
        self.cohorts = [(key, sub) for key, d in demands.items() for sub in ("", *d.subgroups)]
        for group, subgroup in self.cohorts:
            first, weeks, classes = _field_names(group, subgroup)
            self.fields[first] = MomentField(label=_("First class"), required=False)
            self.fields[weeks] = forms.TypedChoiceField(
                label=_("Classes are held"),
                choices=[(1, _("Weekly")), (2, _("Fortnightly"))],
                coerce=int,
                required=False,
            )
            self.fields[classes] = forms.IntegerField(
                label=_("Number of classes"), min_value=1, max_value=60, required=False
            )
            self.fields[classes].widget.attrs["placeholder"] = _("as needed")
        for one in known:
            values = one.first, one.weeks, one.classes
            names = _field_names(one.group, one.subgroup)
            self.initial = {**self.initial, **dict(zip(names, values, strict=True))}

    def rows(self) -> list[tuple[SeriesFields, list[SeriesFields], bool]]:
        """Each group, its subgroups, and whether any of those has a date."""
        rows = []
        for demand in self.demands.values():
            whole, *parts = (
                SeriesFields(
                    cohort_name(demand.group, subgroup),
                    [self[name] for name in _field_names(demand.group.pk, subgroup)],
                )
                for subgroup in ("", *demand.subgroups)
            )
            is_used = any(p.fields[0].value() or any(f.errors for f in p.fields) for p in parts)
            rows.append((whole, parts, is_used))
        return rows

    def common_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in SETTINGS]

    def clean_holidays(self) -> str:
        text: str = self.cleaned_data["holidays"]
        try:
            read_holidays(text)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
        return text

    def clean(self) -> None:
        if not self.errors and not self.series():
            raise forms.ValidationError(_("Give the first class of at least one group."))

    def series(self) -> list[Series]:
        found = []
        for group, subgroup in self.cohorts:
            first, weeks, classes = (self.cleaned_data[n] for n in _field_names(group, subgroup))
            if first:
                found.append(
                    Series(group, timezone.make_naive(first), subgroup, weeks or 1, classes)
                )
        return found

    def settings(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in SETTINGS}


def _field_names(group: int, subgroup: str) -> list[str]:
    suffix = f"{group}-{subgroup}" if subgroup else group
    return [f"{name}-{suffix}" for name in ("first", "weeks", "classes")]


class MoveForm(forms.Form):
    starts_at = MomentField(label=_("New date and time"))


class MakeUpForm(forms.Form):
    meeting = forms.TypedChoiceField(
        label=_("At a class where the bench is free"), coerce=int, required=False
    )
    starts_at = MomentField(label=_("Or at a time of its own"), required=False)

    def __init__(self, data: Any, classes: Sequence[Meeting]) -> None:
        super().__init__(data)
        self.classes = {meeting.pk: meeting for meeting in classes}
        field = self.fields["meeting"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [("", "—"), *((meeting.pk, _label(meeting)) for meeting in classes)]
        field.error_messages["invalid_choice"] = _("That class is no longer free. Choose another.")

    def clean(self) -> None:
        if not self.errors and sum(map(bool, self.cleaned_data.values())) != 1:
            raise forms.ValidationError(_("Choose either a class or a time."))

    def when(self) -> Meeting | datetime:
        start: datetime | None = self.cleaned_data["starts_at"]
        return start or self.classes[self.cleaned_data["meeting"]]


def _label(meeting: Meeting) -> str:
    when = date_format(timezone.localtime(meeting.starts_at), "D, j E, H:i")
    return f"{when} · {cohort_name(meeting.group, meeting.subgroup)}"
