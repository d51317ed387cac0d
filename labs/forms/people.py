from typing import Any

from django import forms
from django.db.models import Case, QuerySet, When
from django.utils.translation import gettext_lazy as _

from labs.forms.accounts import NAME_FIELDS, PersonForm
from labs.models import User

OUTSIDE_FIELDS = ["outside_login", "id_number"]


class StudentForm(PersonForm):
    class Meta(PersonForm.Meta):
        fields = [*NAME_FIELDS, "email", *OUTSIDE_FIELDS]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        # A program that sends only the name and address must not blank these.
        for name in OUTSIDE_FIELDS:
            self.fields[name].disabled = self.is_bound and name not in self.data


class AccountField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, account: User) -> str:
        return f"{account} ({account.username})"


class MergeForm(forms.Form):
    other = AccountField(User.objects.none(), label=_("The same person's other account"))

    def __init__(self, student: User, known: QuerySet[User], data: Any) -> None:
        super().__init__(data)
        namesakes_first = Case(When(last_name=student.last_name, then=0), default=1)
        others = known.exclude(pk=student.pk).order_by(namesakes_first, *User._meta.ordering or ())
        self.fields["other"].queryset = others  # type: ignore[attr-defined]


class EraseForm(forms.Form):
    login = forms.CharField(
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "none"})
    )

    def __init__(self, student: User, data: Any) -> None:
        super().__init__(data)
        self.student = student
        self.fields["login"].label = _("To confirm, type the login %s") % student.username

    def clean_login(self) -> str:
        if self.cleaned_data["login"].lower() != self.student.username.lower():
            raise forms.ValidationError(_("This is not their login. Nothing was erased."))
        return self.student.username


class HeirForm(forms.Form):
    heir = AccountField(User.objects.none(), label=_("Who takes over their courses and benches"))

    def __init__(self, colleague: User, data: Any) -> None:
        super().__init__(data)
        working = User.objects.filter(is_instructor=True, is_active=True)
        self.fields["heir"].queryset = working.exclude(pk=colleague.pk)  # type: ignore[attr-defined]
