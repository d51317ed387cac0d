"""Which bookings count, and who may see them."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from instruments.timetable.models import Booking
from labs.models import User, Work
from labs.services.access import courses_taught


def _members() -> QuerySet[Work]:
    return Work.objects.filter(session=OuterRef("session"), team__number=OuterRef("team"))


def bookings_in_force() -> QuerySet[Booking]:
    """Not those of a withdrawn lab, an emptied team or a student who left: they hold no bench."""
    of_team = Q(Exists(_members()), work=None)
    bookings = Booking.objects.filter(
        of_team | Q(work__is_set_aside=False), session__is_withdrawn=False
    )
    return bookings.select_related("meeting__group", "session__group__course", "bench")


def bookings_visible(user: User) -> QuerySet[Booking]:
    """In order of time: those of the courses one teaches, or of one's own teams and make-ups."""
    if user.is_instructor:
        return bookings_in_force().filter(session__group__course__in=courses_taught(user))
    of_team = Q(Exists(_members().filter(student=user)), work=None)
    return bookings_in_force().filter(of_team | Q(work__student=user))
