from django.db.models import QuerySet
from django_filters import rest_framework as filters
from rest_framework import serializers

from labs.api.base import IdFilter, Visible
from labs.models import LabSession
from labs.services import access


class SessionSerializer(serializers.ModelSerializer[LabSession]):
    lab = serializers.CharField(source="lab_slug")
    course = serializers.IntegerField(source="group.course_id")
    group_name = serializers.CharField(source="group.name")
    time_zone = serializers.CharField(source="group.course.time_zone")

    class Meta:
        model = LabSession
        fields = [
            "id", "lab", "course", "group", "group_name", "opens_at", "due_at", "time_zone",
            "late_policy", "late_penalty", "mode", "checks",
        ]  # fmt: skip


class SessionFilter(filters.FilterSet):  # type: ignore[misc]
    lab = filters.CharFilter("lab_slug")
    course = IdFilter("group__course")
    group = IdFilter()


class SessionViewSet(Visible[LabSession]):
    """Labs assigned to groups."""

    queryset = LabSession.objects.none()
    serializer_class = SessionSerializer
    filterset_class = SessionFilter

    def get_queryset(self) -> QuerySet[LabSession]:
        return access.sessions_visible(self.user)
