"""A student, and how the same one is known on another sheet."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from labs.worksheet.display import shorten

LONGEST_NAME, LONGEST_GROUP, LONGEST_SUBGROUP = 100, 60, 20
_DETAILS = ("group", "subgroup", "email", "login", "id_number")


@dataclass(frozen=True)
class Person:
    last_name: str
    first_name: str
    patronymic: str = ""
    group: str = ""
    email: str = ""
    line: int = field(default=0, compare=False)
    subgroup: str = ""
    login: str = field(default="", compare=False)
    id_number: str = field(default="", compare=False)

    def __str__(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.patronymic)))


@dataclass
class Entry:
    person: Person
    page: int
    is_mention: bool = False


def fault_of(person: Person) -> str:
    names = (person.last_name, person.first_name, person.patronymic)
    if not person.last_name or not person.first_name:
        found = shorten(str(person) or person.email)
        return _("Both a surname and a first name are needed; found “%s”.") % found
    if max(map(len, names)) > LONGEST_NAME or len(person.group) > LONGEST_GROUP:
        return _("The name or the group is too long.")
    # What is written as a formula stays text, like any other odd name.
    if any(c.isdigit() for name in names if not name.startswith("=") for c in name):
        return _("A name has no digits; found “%s”.") % shorten(person)
    if (
        len(person.subgroup) > LONGEST_SUBGROUP
        or max(len(person.login), len(person.id_number)) > LONGEST_NAME
    ):
        return _("The subgroup, the login or the ID number is too long.")
    if person.email:
        try:
            validate_email(person.email if len(person.email) < 255 else "")
        except ValidationError:
            return _("“%s” is not an e-mail address.") % shorten(person.email)
    return ""


def fold(text: str) -> str:
    return text.casefold().replace("ё", "е").replace("’", "'").replace("ʼ", "'")


def _agree(one: str, other: str) -> bool:
    short, long = sorted((fold(one), fold(other)), key=len)
    return short in ("", long) or (short.endswith(".") and long.startswith(short[:-1]))


def _may_be_one(one: Person, other: Person) -> bool:
    parts = ("first_name", "patronymic", *_DETAILS)
    return all(_agree(getattr(one, part), getattr(other, part)) for part in parts)


def _completed(one: Person, other: Person) -> Person:
    parts = ("first_name", "patronymic", *_DETAILS)
    fuller = {x: max(getattr(one, x), getattr(other, x), key=len) for x in parts}
    return replace(one, **fuller)


def merge(entries: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    """Everyone once, and the entries that only repeat them. Two on one sheet are namesakes."""
    kept: list[Entry] = []
    repeats: list[Entry] = []
    # By name, then by group and the last sheet that listed them: few are ever compared.
    known: dict[str, dict[tuple[int, str], list[Entry]]] = defaultdict(lambda: defaultdict(list))
    for entry in sorted(entries, key=lambda entry: entry.is_mention):
        person = entry.person
        by_list = known[fold(f"{person.last_name} {person.first_name[0]}")]
        alike = (
            ((page, group), index)
            for (page, group), listed in by_list.items()
            if (page != entry.page or entry.is_mention) and _agree(group, person.group)
            for index, other in enumerate(listed)
            if _may_be_one(other.person, person)
        )
        if found := next(alike, None):
            repeats.append(entry)
            first = by_list[found[0]].pop(found[1])
            first.person = _completed(first.person, person)
            by_list[entry.page, first.person.group].append(first)
        else:
            kept.append(entry)
            by_list[entry.page, person.group].append(entry)
    return kept, repeats
