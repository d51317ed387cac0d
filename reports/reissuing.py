"""A new issue of accepted reports whose title page was corrected. The earlier files stay as they are."""

from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import F, Max

from labs.models import AuditEvent, Course, Status, User, Work
from labs.services.refusals import refuse_if_archived
from reports import title_pages
from reports.jobs import dispatch
from reports.models import JobStatus, Report

# What a new issue takes over from the last, since it tells of the day of acceptance.
CARRIED_OVER = ("mates", "accepted_on", "year")


@dataclass
class Candidates:
    outdated: list[Report] = field(default_factory=list)
    # Made by a release that kept no title pages, so a correction made then cannot be seen.
    unknown: list[Report] = field(default_factory=list)


def candidates(course: Course, student: User | None = None) -> Candidates:
    """Among the reports whose grade stands; with `student`, those that bear that name."""
    works = Work.objects.filter(session__group__course=course, status=Status.ACCEPTED, basis="")
    if student:
        works = works.filter(session__works__student=student)
    latest = (
        Report.objects.filter(work__in=works).order_by().values("work").annotate(last=Max("pk"))
    )
    reports = Report.objects.filter(
        pk__in=latest.values("last"), review__isnull=False, status=JobStatus.DONE
    ).annotate(group_name=F("work__session__group__name"), reviewer=F("review__reviewer"))
    listed = list(reports)
    if not listed:
        return Candidates()
    owners = dict(
        Work.everything.filter(session__group__course=course).values_list("pk", "student")
    )
    people = User.objects.order_by().in_bulk({*owners.values(), *(r.reviewer for r in listed)})
    authors = {str(work): people[owner] for work, owner in owners.items()}
    found = Candidates()
    for report in listed:
        kept, author = report.title_page, authors[str(report.work_id)]
        if student and student not in (author, *map(authors.get, kept.get("mates", ()))):
            continue
        now = title_pages.wording(course, report.group_name, author, people[report.reviewer])
        if kept and title_pages.is_outdated(kept, now, authors):
            found.outdated.append(report)
        elif not kept or kept.get("is_assumed"):
            found.unknown.append(report)
    return found


@transaction.atomic
def reissue(
    course: Course, actor: User, student: User | None = None, *, unknown_too: bool = False
) -> int:
    """Returns how many were ordered. The grade, its date and the reviewer stay the same."""
    # A second click waits, and then finds nothing outdated.
    course = Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    refuse_if_archived(course)
    found = candidates(course, student)
    chosen = found.outdated + (found.unknown if unknown_too else [])
    # A new grade waits too, or its report might not be the work's last.
    held = Work.objects.filter(pk__in=[report.work_id for report in chosen]).order_by("pk")
    list(held.select_for_update(no_key=True).values_list("pk"))
    regraded = (
        Report.objects.filter(work__in=held).order_by().values_list("work").annotate(Max("pk"))
    )
    last = dict(regraded)
    chosen = [report for report in chosen if last.get(report.work_id) == report.pk]
    Report.objects.filter(pk__in=[report.pk for report in chosen]).update(
        former_review=F("review"), review=None
    )
    issues = Report.objects.bulk_create(
        Report(
            work_id=old.work_id,
            submission_id=old.submission_id,
            review_id=old.review_id,
            language=old.language,
            title_page={key: old.title_page[key] for key in CARRIED_OVER if key in old.title_page},
        )
        for old in chosen
    )
    for issue in issues:
        dispatch(issue)
    if issues:
        action = AuditEvent.Action.REISSUE
        course.events.create(actor=actor, subject=student, action=action, detail=str(len(issues)))
    return len(issues)
