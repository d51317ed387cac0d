from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("labs", "0002_dictionary_order")]

    operations = [
        migrations.AddField(name, "snapshot", models.JSONField(blank=True, null=True))
        for name in ("submission", "review")
    ]
