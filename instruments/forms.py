from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from instruments.models import Channel
from labs.forms.fields import TypedNumberField
from labs.models import User
from labs.worksheet.units import find_unit


class NameForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100)


class ShareForm(forms.Form):
    def __init__(self, *args: Any, keeper: User, **options: Any) -> None:
        super().__init__(*args, **options)
        others = User.objects.filter(is_instructor=True).exclude(pk=keeper.pk)
        self.fields["colleague"] = forms.ModelChoiceField(others, label=_("Colleague"))

    def leave_out(self, listed: list[User]) -> None:
        field = self.fields["colleague"]
        assert isinstance(field, forms.ModelChoiceField)
        assert field.queryset is not None
        field.queryset = field.queryset.exclude(pk__in=[user.pk for user in listed])


class ChannelForm(forms.ModelForm[Channel]):
    class Meta:
        model = Channel
        fields = [
            "key",
            "title",
            "quantity",
            "unit",
            "division",
            "range_low",
            "range_high",
            "calibration_due",
        ]
        field_classes = dict.fromkeys(["division", "range_low", "range_high"], TypedNumberField)
        widgets = {"calibration_due": forms.DateInput({"type": "date"}, "%Y-%m-%d")}
        help_texts = {"unit": _("Such as mm, µm, N, g or V.")}

    def clean_key(self) -> str:
        key = str(self.cleaned_data["key"])
        if self.instance.bench.channels.exclude(pk=self.instance.pk).filter(key=key).exists():
            raise forms.ValidationError(_("The bench already has this channel."))
        return key

    def clean_unit(self) -> str:
        unit = find_unit(self.cleaned_data["unit"])
        if unit is None:
            raise forms.ValidationError(_("“%s” is not a known unit.") % self.cleaned_data["unit"])
        return unit.code

    def clean(self) -> None:
        super().clean()
        low, high = self.cleaned_data.get("range_low"), self.cleaned_data.get("range_high")
        if low is not None and high is not None and low >= high:
            self.add_error("range_high", _("The range must end above its start."))
        if (division := self.cleaned_data.get("division")) is not None and division <= 0:
            self.add_error("division", _("Must be greater than %s.") % 0)
