"""Accepted reports kept no title page, so what it would say at the upgrade is assumed."""

import hashlib
from collections import defaultdict
from zoneinfo import ZoneInfo

from django.db import migrations


def full_name(user):
    parts = (user.last_name, user.first_name, user.patronymic)
    return " ".join(filter(None, parts)) or user.username


def short_name(user):
    initials = [f"{name[0]}." for name in (user.first_name, user.patronymic) if name]
    return "\u00a0".join([user.last_name or user.username, *initials])


def fill(apps, schema_editor):
    Report, Work = apps.get_model("reports", "Report"), apps.get_model("labs", "Work")
    people = apps.get_model("labs", "User").objects.order_by().in_bulk()
    groups = apps.get_model("labs", "Group").objects.order_by().select_related("course").in_bulk()
    teams = defaultdict(dict)
    for pk, team, student in Work._base_manager.values_list("pk", "team", "student"):
        name = short_name(people[student]).encode(errors="replace")
        teams[team][str(pk)] = hashlib.sha256(name).hexdigest()[:8]
    rows = Report.objects.filter(review__isnull=False, status="done").values_list(
        "pk", "ordered_at", "work", "work__team", "work__student", "work__session__group",
        "review__reviewer", "review__made_at",
    )
    filled = []
    for pk, ordered_at, work, team, student, group, reviewer, made_at in rows:
        course = groups[group].course
        zone = ZoneInfo(course.time_zone)
        page = {
            "authority": course.authority,
            "institution": course.institution,
            "department": course.department,
            "discipline": course.title,
            "city": course.city,
            "group": groups[group].name,
            "student": full_name(people[student]),
            "student_short": short_name(people[student]),
            "instructor": short_name(people[reviewer]),
            "mates": {mate: name for mate, name in teams[team].items() if mate != str(work)},
            "accepted_on": f"{made_at.astimezone(zone):%d.%m.%Y}",
            "year": ordered_at.astimezone(zone).year,
            "is_assumed": True,
        }
        filled.append(Report(pk=pk, title_page=page))
    Report.objects.bulk_update(filled, ["title_page"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [("reports", "0002_reissues")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
