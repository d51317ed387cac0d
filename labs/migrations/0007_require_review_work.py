from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("labs", "0006_fill_review_work")]

    operations = [
        migrations.AlterField(
            "review",
            "work",
            models.ForeignKey(on_delete=models.PROTECT, related_name="reviews", to="labs.work"),
        )
    ]
