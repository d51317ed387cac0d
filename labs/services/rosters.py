"""Enrolling a roster: the same student is never made twice, and namesakes stay apart."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from labs import alphabet
from labs.files.grids import Line
from labs.files.reading import FileError
from labs.files.rosters import Person
from labs.models import Course, Group, Seat, User
from labs.services import access, accounts
from labs.services.refusals import RefusedError, refuse_if_archived
from labs.signals import roster_changed


@dataclass
class Enrolment:
    person: Person
    group: str
    account: User | None = None


def _fold(text: str) -> str:
    return text.casefold().replace("ё", "е")


def _name_key(group: str, who: Person | User) -> tuple[str, str, str]:
    return _fold(group), alphabet.fold(who.last_name), alphabet.fold(who.first_name)


def _exactly(person: Person, user: User) -> bool:
    return _compatible(person, user) and bool(person.patronymic) == bool(user.patronymic)


def _compatible(person: Person, user: User) -> bool:
    pairs = (
        (alphabet.fold(person.patronymic), alphabet.fold(user.patronymic)),
        (person.email.casefold(), user.email.casefold()),
    )
    return all(not a or not b or a == b for a, b in pairs)


def plan_enrolment(
    people: Sequence[Person], default_group: str, instructor: User
) -> list[Enrolment]:
    """Match each person with a student from any of the instructor's own courses.

    Accounts elsewhere are out of reach, or typing an address would let anyone take one over.
    """
    plan = [Enrolment(person, person.group or default_group) for person in people]
    members = Group.students.through.objects.filter(group__in=access.groups_taught(instructor))
    by_email: dict[str, User] = {}
    by_name: dict[tuple[str, str, str], dict[int, User]] = {}
    for member in members.select_related("user", "group").order_by("user_id"):
        by_email[member.user.email.lower()] = member.user
        by_name.setdefault(_name_key(member.group.name, member.user), {})[member.user_id] = (
            member.user
        )
    for entry in plan:
        entry.account = by_email.get(entry.person.email) if entry.person.email else None
    taken = {entry.account.pk for entry in plan if entry.account}
    problems = [
        _problem(e, _("No group is given. Type one into the form.")) for e in plan if not e.group
    ]
    passes: tuple[Callable[[Person, User], bool], ...] = (_exactly, _compatible)
    for alike in passes:
        for entry in (entry for entry in plan if entry.account is None):
            namesakes = by_name.get(_name_key(entry.group, entry.person), {}).values()
            found = [
                user for user in namesakes if user.pk not in taken and alike(entry.person, user)
            ]
            if len(found) > 1 and alike is _compatible:
                problems.append(
                    _problem(entry, _("Several students have this name. Add the patronymic."))
                )
            elif found:
                entry.account = found[0]
                taken.add(found[0].pk)
    if problems:
        raise FileError(*problems[:20])
    return plan


def _problem(entry: Enrolment, cause: str) -> str:
    return Line(entry.person.line, []).problem(f"{entry.person}: {cause}")


@transaction.atomic
def enrol_people(
    course: Course, people: Sequence[Person], default_group: str, instructor: User
) -> list[Group]:
    refuse_if_archived(course)
    # A second click on the button waits here, and then finds everyone enrolled.
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    known = {_fold(group.name): group for group in course.groups.all()}
    touched: dict[int, Group] = {}
    for entry in plan_enrolment(people, default_group, instructor):
        if _fold(entry.group) not in known:
            known[_fold(entry.group)] = Group.objects.create(course=course, name=entry.group)
        group, person, user = known[_fold(entry.group)], entry.person, entry.account
        names = (person.last_name, person.first_name, person.patronymic)
        user = user or accounts.create_person(*names)
        _fill_blanks(user, person)
        group.students.add(user)
        if person.subgroup:
            seats = Seat.objects.filter(group=group, student=user)
            seats.exclude(subgroup=person.subgroup).delete()
            seats.get_or_create(group=group, student=user, subgroup=person.subgroup)
        touched[group.pk] = group
    for group in touched.values():
        roster_changed.send(Group, group=group)
    return list(touched.values())


def _fill_blanks(user: User, person: Person) -> None:
    offered = {
        "patronymic": person.patronymic,
        "email": person.email,
        "outside_login": person.login,
        "id_number": person.id_number,
    }
    blanks = [name for name, text in offered.items() if text and not getattr(user, name)]
    for name in blanks:
        setattr(user, name, offered[name])
    user.save(update_fields=blanks)


@transaction.atomic
def remove_student(group: Group, student: User) -> None:
    works = student.works.filter(session__group=group)
    if works.exclude(submissions=None, reviews=None, edits=None, sketches=None).exists():
        raise RefusedError(
            _("%s has stored work in this group, and so stays on its list.") % student
        )
    works.delete()
    group.students.remove(student)
