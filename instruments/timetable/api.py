"""`GET /api/v1/timetable/`."""

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from rest_framework import generics, serializers

from instruments.timetable.access import bookings_visible
from instruments.timetable.models import Booking
from labs.api.base import IdFilter
from labs.models import User


class BookingSerializer(serializers.ModelSerializer[Booking]):
    starts_at = serializers.DateTimeField(source="meeting.starts_at")
    ends_at = serializers.DateTimeField(source="meeting.ends_at")
    group = serializers.IntegerField(source="session.group_id")
    team = serializers.IntegerField(help_text="Its number in the group.")
    lab = serializers.CharField(source="session.lab_slug")
    bench = serializers.IntegerField(
        source="bench_id", allow_null=True, help_text="Null for a desk lab."
    )

    class Meta:
        model = Booking
        fields = ["starts_at", "ends_at", "group", "team", "lab", "bench"]


class BookingFilter(filters.FilterSet):  # type: ignore[misc]
    course = IdFilter("session__group__course")
    group = IdFilter("session__group")
    team = IdFilter()
    lab = filters.CharFilter("session__lab_slug")
    bench = IdFilter()
    since = filters.IsoDateTimeFilter("meeting__ends_at", "gt")
    until = filters.IsoDateTimeFilter("meeting__starts_at", "lt")


class TimetableView(generics.ListAPIView[Booking]):
    """Who does which lab when, in order of time: in the courses one teaches, or one's own teams."""

    queryset = Booking.objects.none()
    serializer_class = BookingSerializer
    filterset_class = BookingFilter

    def get_queryset(self) -> QuerySet[Booking]:
        assert isinstance(self.request.user, User)
        return bookings_visible(self.request.user)
