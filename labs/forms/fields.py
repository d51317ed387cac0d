from typing import Any

from django import forms

from labs.worksheet.display import format_number
from labs.worksheet.kinds import Number, UnreadableError


class TypedNumberField(forms.FloatField):
    """A number as people type it, through the worksheet's own parser."""

    widget = forms.TextInput({"inputmode": "decimal"})

    def to_python(self, value: Any) -> Any:
        try:
            return None if value in self.empty_values else Number().read(value)
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None

    def prepare_value(self, value: Any) -> Any:
        return format_number(value, digits=9) if isinstance(value, int | float) else value


def moment_input() -> forms.DateTimeInput:
    return forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")
