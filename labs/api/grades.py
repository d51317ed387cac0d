from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from labs.api.base import IdFilter, Visible
from labs.api.conventions import ProblemSerializer
from labs.models import Decision, Defence, Review, Submission
from labs.models.review import PLAIN_DECISIONS
from labs.services import access, grading
from labs.services.cells import storable
from labs.services.concerns import short_credits

SHOWS_MARKS = (Decision.RETURNED, Decision.ACCEPTED)


class MarkingSerializer(serializers.Serializer[Any]):
    marks = serializers.DictField(child=serializers.CharField())
    hints = serializers.DictField(child=serializers.CharField())
    limits = serializers.DictField(child=serializers.BooleanField())
    doubts = serializers.DictField(
        child=serializers.CharField(), help_text="By a cell's path or a table's key."
    )
    hint_codes = serializers.DictField(child=serializers.CharField())
    doubt_codes = serializers.DictField(child=serializers.CharField())

    def get_fields(self) -> dict[str, Any]:
        # A field named `errors` cannot be an attribute of a serializer.
        return super().get_fields() | {
            "errors": serializers.DictField(child=serializers.CharField())
        }


class SubmissionSerializer(serializers.ModelSerializer[Submission]):
    cells = serializers.DictField(child=serializers.CharField(allow_blank=True))
    marking = serializers.SerializerMethodField(
        help_text="For a student, null until it is reviewed."
    )
    expected = serializers.SerializerMethodField(
        help_text="For a student, null until it is accepted."
    )

    withdrawn_at = serializers.DateTimeField(
        source="withdrawal.made_at", read_only=True, allow_null=True
    )

    class Meta:
        model = Submission
        fields = [
            "id", "work", "number", "submitted_at", "cells", "sources", "marking", "expected",
            "withdrawn_at",
        ]  # fmt: skip

    @extend_schema_field(MarkingSerializer(allow_null=True))
    def get_marking(self, submission: Submission) -> Any:
        reviewed = any(review.decision in SHOWS_MARKS for review in submission.reviews.all())
        if reviewed or self.context["request"].user.is_instructor:
            return MarkingSerializer(grading.assessment_of(submission).marking).data
        return None

    def get_expected(self, submission: Submission) -> dict[str, Any] | None:
        if submission.work.shows_expected or self.context["request"].user.is_instructor:
            return dict(grading.assessment_of(submission).results)
        return None


class SubmissionFilter(filters.FilterSet):  # type: ignore[misc]
    work = IdFilter()
    session = IdFilter("work__session")


class SubmissionViewSet(Visible[Submission]):
    """Work as it was handed in."""

    queryset = Submission.objects.none()
    serializer_class = SubmissionSerializer
    filterset_class = SubmissionFilter

    def get_queryset(self) -> QuerySet[Submission]:
        submissions = Submission.objects.filter(work__in=access.works_visible(self.user))
        return submissions.select_related("work", "withdrawal").prefetch_related("reviews")


class GradeSerializer(serializers.ModelSerializer[Review]):
    work = serializers.IntegerField(source="work_id")
    submission = serializers.IntegerField(source="submission_id")
    decision = serializers.ChoiceField(PLAIN_DECISIONS)
    reviewer = serializers.CharField()
    score = serializers.FloatField()

    class Meta:
        model = Review
        fields = [
            "id", "work", "submission", "decision", "made_at", "reviewer", "comment", "cell_comments",
            "excused_limits", "rubric", "defence", "override_reason", "score", "penalty", "points", "grade",
            "accepted_doubts",
        ]  # fmt: skip


class GradeEntrySerializer(GradeSerializer):
    submission = serializers.IntegerField(source="submission_id", allow_null=True)
    decision = serializers.ChoiceField(Decision.choices)
    score = serializers.FloatField(allow_null=True)

    class Meta(GradeSerializer.Meta):
        fields = [*GradeSerializer.Meta.fields, "basis"]


class NewGradeSerializer(serializers.Serializer[Any]):
    submission = serializers.IntegerField(min_value=1, max_value=2**62)
    accept = serializers.BooleanField(help_text="False returns the work, and needs a comment.")
    comment = serializers.CharField(required=False, allow_blank=True, max_length=5000)
    excused_limits = serializers.ListField(
        child=serializers.CharField(max_length=100), required=False
    )
    accepted_doubts = serializers.ListField(
        child=serializers.CharField(max_length=100), required=False
    )
    rubric = serializers.DictField(
        child=serializers.IntegerField(min_value=0, max_value=2),
        required=False,
        help_text="A criterion left out has full credit, unless it is empty or missing in the work.",
    )
    defence = serializers.ChoiceField(Defence.choices, required=False)
    override = serializers.FloatField(required=False, min_value=0, max_value=100)
    override_reason = serializers.CharField(required=False, allow_blank=True, max_length=1000)

    def validate_rubric(self, rubric: dict[str, int]) -> dict[str, int]:
        return {storable(name): credit for name, credit in rubric.items()}


class GradeFilter(filters.FilterSet):  # type: ignore[misc]
    work = IdFilter()
    session = IdFilter("work__session")
    decision = filters.ChoiceFilter(choices=Decision.choices)


class GradeViewSet(Visible[Review]):
    """Returns, acceptances and regrades of submissions, oldest first. `all/` has the whole history."""

    queryset = Review.objects.none()
    serializer_class = GradeSerializer
    filterset_class = GradeFilter

    def get_queryset(self) -> QuerySet[Review]:
        reviews = Review.objects.filter(work__in=access.works_visible(self.user))
        if self.action != "whole_history":
            reviews = reviews.filter(decision__in=dict(PLAIN_DECISIONS))
        return reviews.select_related("reviewer")

    @extend_schema(responses=GradeEntrySerializer(many=True))
    @action(detail=False, url_path="all", url_name="all", serializer_class=GradeEntrySerializer)
    def whole_history(self, request: Request) -> Response:
        """Also grades that have no submission, their taking back, and checks before a defence."""
        return self.list(request)

    @extend_schema(
        request=NewGradeSerializer, responses={201: GradeSerializer, 409: ProblemSerializer}
    )
    def create(self, request: Request) -> Response:
        """Accept or return a submission."""
        grade = NewGradeSerializer(data=request.data)
        grade.is_valid(raise_exception=True)
        values = dict(grade.validated_data)
        submission = values.pop("submission")
        work = get_object_or_404(access.works_taught(self.user), submissions=submission)
        handed_in = work.submissions.get(pk=submission)
        values["rubric"] = short_credits(work, handed_in) | values.get("rubric", {})
        if accepted := values.get("accepted_doubts"):
            doubts = grading.assessment_of(handed_in).marking.doubts
            if unknown := [path for path in accepted if path not in doubts]:
                message = _("This submission has no such doubt: %s.") % ", ".join(unknown)
                raise serializers.ValidationError({"accepted_doubts": [message]})
        decision = Decision.ACCEPTED if values.pop("accept") else Decision.RETURNED
        review = grading.review_work(
            work, submission, self.user, decision, grading.Judgement(**values)
        )
        return Response(GradeSerializer(review).data, status=201)
