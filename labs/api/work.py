from dataclasses import asdict
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from labs.api.base import IdFilter, Visible
from labs.api.conventions import ProblemSerializer
from labs.api.grades import MarkingSerializer, SubmissionSerializer
from labs.models import Status, Work
from labs.services import access, cells, rows, submitting
from labs.worksheet.declaration import MOST_ROWS
from labs.worksheet.marking import asked_paths


class WorkSerializer(serializers.ModelSerializer[Work]):
    lab = serializers.CharField(source="session.lab_slug")
    student_name = serializers.CharField(source="student")
    team = serializers.IntegerField(source="team.number")
    due_at = serializers.DateTimeField()
    grade = serializers.CharField(allow_blank=True)

    class Meta:
        model = Work
        fields = [
            "id", "session", "lab", "student", "student_name", "team", "status", "due_at",
            "checks_used", "submission", "points", "grade",
        ]  # fmt: skip


class CellSerializer(serializers.Serializer[Any]):
    path = serializers.CharField(max_length=100)
    text = serializers.CharField(allow_blank=True, trim_whitespace=False)
    version = serializers.IntegerField(
        min_value=0,
        required=False,
        help_text="The version last seen. Without it, any is overwritten.",
    )


class SheetSerializer(serializers.Serializer[Any]):
    cells = CellSerializer(many=True)
    given = serializers.DictField(child=serializers.CharField(allow_blank=True))
    rows = serializers.DictField(child=serializers.IntegerField())
    asked = serializers.ListField(child=serializers.CharField())


class ChangesSerializer(serializers.Serializer[Any]):
    cells = CellSerializer(many=True, max_length=5000)  # type: ignore[call-arg]
    rows = serializers.DictField(
        child=serializers.IntegerField(min_value=1, max_value=MOST_ROWS),
        required=False,
        help_text="Tables to lengthen first, with their new row counts.",
    )


class SavedSerializer(serializers.Serializer[Any]):
    path = serializers.CharField()
    status = serializers.CharField(help_text="saved, conflict or refused")
    version = serializers.IntegerField()
    text = serializers.CharField(allow_blank=True)
    author = serializers.CharField(allow_blank=True)
    message = serializers.CharField(allow_blank=True)


class WorkFilter(filters.FilterSet):  # type: ignore[misc]
    session = IdFilter()
    student = IdFilter()
    course = IdFilter("session__group__course")
    lab = filters.CharFilter("session__lab_slug")
    status = filters.ChoiceFilter(choices=Status.choices)


class WorkViewSet(Visible[Work]):
    """Each student's work on each session. Only its own student changes it."""

    queryset = Work.objects.none()
    serializer_class = WorkSerializer
    filterset_class = WorkFilter

    def get_queryset(self) -> QuerySet[Work]:
        return access.works_visible(self.user).order_by("pk")

    def _own(self, pk: str) -> Work:
        return get_object_or_404(access.own_works(self.user), pk=pk)

    @extend_schema(responses=SheetSerializer)
    @action(detail=True, filter_backends=[], pagination_class=None)
    def cells(self, request: Request, pk: str) -> Response:
        """The cells as typed, the given values, and the paths that are asked for."""
        filled, versions = cells.read_cells(self.get_object())
        sheet = {
            "cells": [
                {"path": p, "text": text, "version": versions[p]}
                for p, text in filled.cells.items()
            ],
            "given": filled.terms.given,
            "rows": {
                t.key: filled.entries.row_count(t) for t in filled.lab.worksheet.entered_tables
            },
            "asked": asked_paths(filled.sheet, filled.terms.policy),
        }
        return Response(SheetSerializer(sheet).data)

    @extend_schema(
        request=ChangesSerializer,
        responses={200: SavedSerializer(many=True), 409: ProblemSerializer},
    )
    @cells.mapping.post
    def save_cells(self, request: Request, pk: str) -> Response:
        """Save cells. Each has an outcome of its own."""
        work, changes = self._own(pk), ChangesSerializer(data=request.data)
        changes.is_valid(raise_exception=True)
        for key, count in changes.validated_data.get("rows", {}).items():
            rows.grow_table(work, key, count)
        saved = cells.save_cells(
            work, [cells.Change(**cell) for cell in changes.validated_data["cells"]]
        )
        return Response(list(map(asdict, saved)))

    @extend_schema(request=None, responses={200: MarkingSerializer, 409: ProblemSerializer})
    @action(detail=True, methods=["post"])
    def check(self, request: Request, pk: str) -> Response:
        """A trial check, counted as on the page."""
        return Response(MarkingSerializer(submitting.check_work(self._own(pk))).data)

    @extend_schema(request=None, responses={201: SubmissionSerializer, 409: ProblemSerializer})
    @action(detail=True, methods=["post"])
    def submit(self, request: Request, pk: str) -> Response:
        """Hand the work in."""
        submission = submitting.submit_work(self._own(pk))
        return Response(
            SubmissionSerializer(submission, context={"request": request}).data, status=201
        )
