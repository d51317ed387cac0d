from django.db.models import QuerySet
from django.http import FileResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from labs.api.base import IdFilter, Visible
from reports.models import JobStatus, Report
from reports.views import reports_visible, send_file


class ReportSerializer(serializers.ModelSerializer[Report]):
    kind = serializers.ChoiceField(["draft", "submitted", "accepted"])

    class Meta:
        model = Report
        fields = ["id", "work", "submission", "kind", "status", "percent", "ordered_at", "sha256"]


class ReportFilter(filters.FilterSet):  # type: ignore[misc]
    work = IdFilter()
    session = IdFilter("work__session")
    status = filters.ChoiceFilter(choices=JobStatus.choices)


class ReportViewSet(Visible[Report]):
    """PDF reports, and how far each has come."""

    queryset = Report.objects.none()
    serializer_class = ReportSerializer
    filterset_class = ReportFilter

    def get_queryset(self) -> QuerySet[Report]:
        return reports_visible(self.user)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, filter_backends=[])
    def pdf(self, request: Request, pk: str) -> FileResponse:
        """The file; 404 until its status is `done`."""
        return send_file(self.get_object(), "pdf")
