from django.db import models

from labs.models.people import User
from labs.models.work import Work


class Trial(models.Model):
    """An instructor's go at a lab as a student.

    The work has a course and a student of its own. The course has no staff, so no list, export or
    comparison reaches it, and the student cannot sign in.
    """

    owner = models.OneToOneField(User, models.CASCADE, related_name="trial")
    work = models.OneToOneField(Work, models.CASCADE, related_name="+")
    # Addresses on this site: the one that starts it again, and the page that it was started from.
    start_path = models.CharField(max_length=200)
    exit_path = models.CharField(max_length=200)

    def __str__(self) -> str:
        return f"{self.owner}: {self.work.session}"
