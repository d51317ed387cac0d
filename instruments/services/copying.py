"""A course's copy uses the same benches, and so the same passports."""

from typing import Any

from labs.models import Course


def keep_benches(course: Course, copy: Course, **_signal: Any) -> None:
    copy.benches.add(*course.benches.filter(is_retired=False))
    copy.declined_benches.add(*course.declined_benches.all())
