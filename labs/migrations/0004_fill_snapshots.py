from django.db import migrations
from django.utils import translation


def fill(apps, _editor):
    from labs.catalog import find_lab
    from labs.services.terms import Assessment

    for name, owner in (("Submission", ""), ("Review", "submission__")):
        rows = apps.get_model("labs", name)._base_manager.filter(assessment__isnull=False)
        columns = ("assessment", f"{owner}cells", f"{owner}language")
        for pk in list(rows.values_list("pk", flat=True)):
            stored, cells, language = rows.values_list(*columns).get(pk=pk)
            if stored and find_lab(stored["lab"]):
                # A choice may have been typed by its label, in the student's language.
                with translation.override(language):
                    snapshot = Assessment.from_json(stored).snapshot_of(cells)
                rows.filter(pk=pk).update(snapshot=snapshot.to_json())


class Migration(migrations.Migration):
    dependencies = [("labs", "0003_snapshots")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
