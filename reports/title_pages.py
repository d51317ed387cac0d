"""What is kept of an accepted report's title page, to tell later whether it is still right."""

from collections.abc import Iterable, Mapping
from typing import Any

from labs.models import Course, User, Work
from labs.services.accounts import digest


def wording(course: Course, group: str, student: User, reviewer: User) -> dict[str, str]:
    """All that a correction can change, but for team mates."""
    return {
        "authority": course.authority,
        "institution": course.institution,
        "department": course.department,
        "discipline": course.title,
        "city": course.city,
        "group": group,
        "student": str(student),
        "student_short": student.short_name,
        "instructor": reviewer.short_name,
    }


def _mate_digest(mate: User) -> str:
    """Not the name itself, which must go when its owner is erased."""
    return digest(mate.short_name)[:8]


def mate_digests(works: Iterable[Work]) -> dict[str, str]:
    return {str(work.pk): _mate_digest(work.student) for work in works}


def is_outdated(
    kept: Mapping[str, Any], now: Mapping[str, str], authors: Mapping[str, User]
) -> bool:
    """`authors` is by work. A mate who has gone since is no reason for a new issue."""
    return any(kept.get(name) != text for name, text in now.items()) or any(
        work in authors and _mate_digest(authors[work]) != printed
        for work, printed in kept.get("mates", {}).items()
    )
