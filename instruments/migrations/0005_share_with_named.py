from django.db import migrations


def share_with_named(apps, _editor):
    """Benches stay open to those whom the audit log shows that their keeper put on a course."""
    staff = {(s.course_id, s.user_id): s for s in apps.get_model("labs", "Staff").objects.all()}
    events = apps.get_model("labs", "AuditEvent").objects.order_by("pk")
    named_by = {}
    for event in events.filter(action__in=["role-given", "role-taken"]):
        place = (event.course_id, event.subject_id)
        if event.action == "role-given":
            # A later event for the same person only changes the role.
            named_by.setdefault(place, event.actor_id)
        else:
            named_by.pop(place, None)
    Share = apps.get_model("instruments", "Share")
    Share.objects.bulk_create(
        (
            Share(keeper_id=keeper, colleague_id=user, role=staff[course, user])
            for (course, user), keeper in named_by.items()
            if keeper != user and (course, user) in staff and (course, keeper) in staff
        ),
        ignore_conflicts=True,
    )


class Migration(migrations.Migration):
    dependencies = [("instruments", "0004_share")]
    operations = [migrations.RunPython(share_with_named, migrations.RunPython.noop)]
