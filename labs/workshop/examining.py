"""What a draft comes to as it stands: a lab, or faults that name the editor's fields."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from labs.labfile.building import build_lab
from labs.labfile.faults import Fault, LabFileError
from labs.labfile.schema import STEP_ROLES
from labs.models import OwnLab
from labs.models.editions import attached_pictures
from labs.worksheet.lab import Lab
from labs.workshop.converting import document_of
from labs.workshop.draft import Item, items_of, pictures_of
from labs.workshop.fields import KINDS, LAB_FIELDS


@dataclass(frozen=True)
class DraftFault:
    """`target` is the name of a field or of an item, and `place` says the same in words."""

    target: str
    place: str
    message: str

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.place, self.message)))


def examine(own: OwnLab) -> tuple[Lab | None, list[DraftFault]]:
    items = items_of(own.draft)
    pictures = attached_pictures(pictures_of(own.draft))
    faults = _of_mistakes(items)
    try:
        lab = build_lab(document_of(own.draft, own.slug), pictures)
    except LabFileError as error:
        return None, [*(_placed(fault, items) for fault in error.faults), *faults]
    return None if faults else lab, faults


def _of_mistakes(items: dict[str, list[Item]]) -> list[DraftFault]:
    """In a file a mistake stands inside its cell, so the reader never sees one that has none."""
    steps = {cell["key"] for cell in items["cell"] if cell["role"] in STEP_ROLES}
    faults = []
    for item in items["mistake"]:
        place = ", ".join(filter(None, (str(KINDS["mistake"].title), item["cell"])))
        if item["cell"] not in steps:
            message = _("Choose the result that this mistake is about.")
            faults.append(DraftFault(f"{item.name}.cell", place, message))
        elif not item["hint"]:
            faults.append(DraftFault(f"{item.name}.hint", place, _("Write the hint.")))
    return faults


def _placed(fault: Fault, items: dict[str, list[Item]]) -> DraftFault:
    place = fault.place
    fields = KINDS[place.kind].fields if place.kind else LAB_FIELDS
    label = next((str(field.label) for field in fields if field.name == place.field), "")
    if not place.kind:
        return DraftFault(place.field, label, fault.message)
    item = items[place.kind][place.index]
    target = f"{item.name}.{place.field}" if label else item.name
    if place.field.startswith("mistakes"):
        own = [mistake for mistake in items["mistake"] if mistake["cell"] == item["key"]]
        number = int(place.field.partition(" ")[2] or 1)
        target, label = f"{own[number - 1].name}.formula", str(KINDS["mistake"].title)
    return DraftFault(target, ", ".join(filter(None, (place.item, label.lower()))), fault.message)
