"""A group: its list and safety journal."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from labs.forms.courses import GroupForm
from labs.models import Group
from labs.services import access, briefings
from labs.views.base import SignedIn, fetch, posted, posted_ids
from labs.views.preview.roster import import_roster  # noqa: F401 (its released path)
from labs.views.slips import print_slips  # noqa: F401 (its released path)
from labs.views.students import edit_student  # noqa: F401 (its released path)


def detail(request: SignedIn, pk: int) -> HttpResponse:
    group = fetch(request, access.groups_taught(request.user), pk)
    form = GroupForm(posted(request), instance=Group(pk=pk, course=group.course, name=group.name))
    if form.is_valid():
        Group.objects.filter(pk=pk).update(name=form.cleaned_data["name"])
        return redirect("group", pk)
    context = {
        "group": group,
        "course": group.course,
        "form": form,
        "students": group.students.select_related("sign_in_code"),
        "gone": group.departures.filter(student__is_active=True)
        .select_related("student")
        .order_by("student"),
        "imports": group.course.imports.filter(lines__group=group)
        .distinct()
        .select_related("actor"),
    }
    return render(request, "labs/group/detail.html", context)


def safety_journal(request: SignedIn, pk: int) -> HttpResponse:
    group = fetch(request, access.groups_taught(request.user), pk)
    if request.method == "POST":
        chosen = group.course.briefings.filter(pk__in=posted_ids(request, "briefing"))
        messages.success(
            request, _("Briefings confirmed: %d.") % briefings.confirm(chosen, request.user)
        )
        return redirect("group-briefings", pk)
    context = {"group": group, "course": group.course, "journal": briefings.journal(group)}
    return render(request, "labs/group/briefings.html", context)
