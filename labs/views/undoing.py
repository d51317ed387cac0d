"""Undoing an import, and getting rid of a group or a course."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.models import RosterImport
from labs.people import groups, imports, rights
from labs.services import access
from labs.views.base import SignedIn, fetch, posted_number


def undo_import(request: SignedIn, pk: int) -> HttpResponse:
    taught = RosterImport.objects.filter(course__in=access.courses_taught(request.user))
    roster = fetch(request, taught, pk)
    if request.method == "POST":
        imports.undo(roster, request.user)
        messages.success(request, _("The import is undone."))
        return redirect("course", roster.course_id)
    context = {"course": roster.course, "roster": roster, "undoing": imports.preview(roster)}
    return render(request, "labs/people/undo_import.html", context)


def remove_group(request: SignedIn, pk: int) -> HttpResponse:
    group = fetch(request, access.groups_taught(request.user), pk)
    rights.refuse_unless_decides(request.user, group.course)
    targets = group.course.groups.exclude(pk=pk)
    if "delete" in request.POST:
        groups.delete_group(group, request.user)
        messages.success(request, _("The group is deleted."))
        return redirect("course", group.course_id)
    if "target" in request.POST:
        target = get_object_or_404(targets, pk=posted_number(request, "target"))
        if groups.merge_groups(group, target, request.user):
            messages.success(request, _("The groups are merged."))
        else:
            kept = _(
                "The students have moved. Group %s stays, since it keeps someone's second work on a lab."
            )
            messages.warning(request, kept % group)
        return redirect("group", target.pk)
    context = {
        "course": group.course,
        "group": group,
        "targets": targets,
        "holds_work": groups.holds_work(group),
    }
    return render(request, "labs/people/remove_group.html", context)


@require_POST
def delete_course(request: SignedIn, pk: int) -> HttpResponse:
    groups.delete_course(fetch(request, access.courses_led(request.user), pk), request.user)
    messages.success(request, _("The course is deleted."))
    return redirect("home")
