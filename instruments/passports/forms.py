from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from labs.worksheet.kinds import Kind, Number, Series, UnreadableError
from labs.worksheet.lab import Lab
from labs.worksheet.policy import step_name
from labs.worksheet.quantities import Input


class KindField(forms.CharField):
    """Read as a worksheet's cell is, with a comma or a unit."""

    def __init__(self, kind: Kind, **options: Any) -> None:
        super().__init__(required=False, max_length=2000, **options)
        self.kind = kind

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        try:
            return self.kind.read(text) if text else None
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None


class KnownSizesForm(forms.Form):
    def __init__(self, lab: Lab, known: Mapping[str, Any], data: Any) -> None:
        super().__init__(data)
        self.cells = {step_name(cell): cell for cell in lab.worksheet.measurements()}
        for name, cell in self.cells.items():
            kinds = {"sizes": Series(Number(cell.unit)), "allowance": Number(cell.unit, above=0)}
            for part, kind in kinds.items():
                initial = kind.as_typed(known[name][part]) if name in known else ""
                self.fields[f"{part}:{name}"] = KindField(kind, initial=initial)

    def rows(self) -> Iterator[tuple[Input, forms.BoundField, forms.BoundField]]:
        for name, cell in self.cells.items():
            yield cell, self[f"sizes:{name}"], self[f"allowance:{name}"]

    def clean(self) -> None:
        for _cell, sizes, allowance in self.rows():
            if (
                self.cleaned_data.get(sizes.name)
                and self.cleaned_data.get(allowance.name, 0) is None
            ):
                self.add_error(allowance.name, _("Say how far from them a reading may be."))

    def known_sizes(self) -> dict[str, Any]:
        return {
            name: {"sizes": sizes, "allowance": self.cleaned_data[f"allowance:{name}"]}
            for name in self.cells
            if (sizes := self.cleaned_data[f"sizes:{name}"])
        }
