"""Files for Moodle's grade importer.

It erases a grade where a cell is empty or a dash, and gives up on a row whose user it cannot find.
So no file made here has an empty grade, or a student who is known not to match.
"""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext_lazy as _

from labs.files.spreadsheets import FORMULA_STARTS, Value
from labs.models import User
from labs.services.gradebook import Column, StudentPoints
from labs.worksheet.display import Words


class Key(models.TextChoices):
    """The field by which Moodle is to find a student."""

    EMAIL = "email", _("E-mail")
    LOGIN = "outside_login", _("Login in Moodle")
    ID_NUMBER = "id_number", _("ID number")


HEADER = ["First name", "Last name", "Username", "Email address", "ID number"]


@dataclass(frozen=True)
class Matching:
    matched: list[StudentPoints]
    left_out: list[tuple[User, Words]]


@dataclass(frozen=True)
class Table:
    name: str
    header: list[str]
    rows: list[list[Value]]


def match(students: Sequence[StudentPoints], key: str, unknown: Collection[str] = ()) -> Matching:
    """`unknown` holds the values that Moodle has said it cannot find."""
    values = [getattr(student, key).strip().casefold() for student, _points in students]
    counts, refused = Counter(values), {value.casefold() for value in unknown}
    matching = Matching([], [])
    for entry, value in zip(students, values, strict=True):
        if not value:
            matching.left_out.append((entry[0], _("Not filled in")))
        elif counts[value] > 1:
            matching.left_out.append((entry[0], _("Another student has the same")))
        # To PHP, "0" is empty. What starts like a formula is written with an apostrophe.
        elif value in refused or value == "0" or value.startswith(FORMULA_STARTS):
            matching.left_out.append((entry[0], _("Moodle would not find it")))
        else:
            matching.matched.append(entry)
    return matching


def likeliest_key(students: Sequence[StudentPoints]) -> Key:
    return max(Key, key=lambda key: len(match(students, key).matched))


def tables(
    students: Sequence[StudentPoints], titles: dict[Column, str], grade: Callable[[float], Value]
) -> list[Table]:
    """One table if it would have no gap, or else one for each lab. Only the graded are in them."""
    graded = [entry for entry in students if entry[1].keys() & titles.keys()]
    columns = [column for column in titles if any(column in points for _s, points in graded)]
    is_full = all(column in points for _s, points in graded for column in columns)
    parts = [columns] if columns and is_full else [[column] for column in columns]
    return [
        Table(
            "moodle.csv" if len(part) > 1 else f"moodle-{column_name(part[0])}.csv",
            [*HEADER, *(titles[column] for column in part)],
            [
                [*_identity(student), *(grade(points[column]) for column in part)]
                for student, points in graded
                if part[0] in points
            ],
        )
        for part in parts
    ]


def column_name(column: Column) -> str:
    slug, repeat = column
    return f"{slug}.{repeat + 1}" if repeat else slug


def _identity(student: User) -> list[Value]:
    # Moodle keeps logins in lower case.
    login = student.outside_login.lower()
    return [student.first_name, student.last_name, login, student.email, student.id_number]
