from django.db import migrations, models


def inherit_the_rule(apps, _editor):
    sessions = apps.get_model("labs", "LabSession")._base_manager
    for pk, inherits in list(sessions.values_list("pk", "inherits")):
        if inherits:
            sessions.filter(pk=pk).update(inherits=[*inherits, "shows_formulas"])


class Migration(migrations.Migration):
    dependencies = [("labs", "0015_row_of_each_kind")]

    operations = [
        migrations.AddField(
            model_name="labsession",
            name="shows_formulas",
            field=models.BooleanField(
                default=True, verbose_name="Show the formula beside each answer"
            ),
        ),
        migrations.RunPython(inherit_the_rule, migrations.RunPython.noop),
    ]
