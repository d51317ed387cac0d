"""A copied course starts with last term's class times, moved on."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

from instruments.timetable.class_dates import Series, read_holidays
from instruments.timetable.models import Schedule
from labs.models import Course, Group


def copy_schedule(course: Course, copy: Course, shift: timedelta, **_signal: Any) -> None:
    """Answers `course_copied`. Of the holidays, those written with no year carry over."""
    schedule = Schedule.objects.filter(course=course).first()
    if schedule is None:
        return
    names = dict(course.groups.values_list("pk", "name"))
    moved = [replace(one, first=one.first + shift) for one in map(Series.read, schedule.series)]
    schedule.series = [one.stored() | {"was": names.get(one.group, "")} for one in moved]
    yearly = (holiday.text for holiday in read_holidays(schedule.holidays) if holiday.is_yearly)
    schedule.pk, schedule.course, schedule.holidays = None, copy, ", ".join(yearly)
    schedule.save()


def series_for(schedule: Schedule, groups: Sequence[Group]) -> list[Series]:
    """Last term's go to the groups of the same names, and the rest to the others, in order."""
    series = [Series.read(stored) for stored in schedule.series]
    old = {stored["group"]: stored["was"] for stored in schedule.series if "was" in stored}
    if not old:
        return series
    by_name = {group.name: group.pk for group in groups}
    heirs = {key: by_name[name] for key, name in old.items() if name in by_name}
    others = [group.pk for group in groups if group.pk not in heirs.values()]
    heirs |= dict(zip([key for key in old if key not in heirs], others, strict=False))
    return [replace(one, group=heirs[one.group]) for one in series if one.group in heirs]
