from typing import Any

from django.db import migrations, models


def mark_unrecorded_draws(apps: Any, _editor: Any) -> None:
    apps.get_model("labs", "Team").objects.filter(session__has_variants=True).update(draw=None)


class Migration(migrations.Migration):
    dependencies = [
        ("labs", "0010_trials"),
    ]

    operations = [
        migrations.AddField(
            model_name="course",
            name="shows_checklist",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="team",
            name="draw",
            field=models.JSONField(blank=True, default=dict, null=True),
        ),
        migrations.AlterField(
            model_name="auditevent",
            name="action",
            field=models.CharField(
                choices=[
                    ("grade", "Grade given"),
                    ("override", "Grade overridden"),
                    ("regrade", "Work regraded"),
                    ("return", "Work returned"),
                    ("check", "Checked, awaiting defence"),
                    ("take-back", "Grade taken back"),
                    ("admission", "Rule of admission changed"),
                    ("scale", "Grading scale changed"),
                    ("extension", "Deadline changed"),
                    ("role-given", "Role given"),
                    ("role-taken", "Role taken away"),
                    ("timetable", "Timetable changed"),
                    ("reissue", "Reports reissued"),
                    ("plan", "Plan changed"),
                    ("lab-out", "Lab withdrawn"),
                    ("lab-back", "Lab restored"),
                    ("password", "Password reset"),
                ],
                max_length=12,
            ),
        ),
        migrations.RunPython(mark_unrecorded_draws, migrations.RunPython.noop),
    ]
