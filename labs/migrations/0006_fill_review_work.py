from django.db import migrations, models


def fill(apps, _editor):
    submissions = apps.get_model("labs", "Submission")._base_manager
    work = submissions.filter(pk=models.OuterRef("submission")).values("work")
    apps.get_model("labs", "Review")._base_manager.update(work=models.Subquery(work))


class Migration(migrations.Migration):
    dependencies = [("labs", "0005_term_plan")]

    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
