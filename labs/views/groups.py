"""A group: its list, roster import and safety journal."""

from dataclasses import astuple

from django.contrib import messages
from django.core import signing
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from labs.files.reading import LARGEST_FILE, FileError
from labs.files.rosters import Person, read_roster
from labs.forms.courses import GroupForm, RosterForm
from labs.models import Course, Group
from labs.people import latecomers
from labs.planning import checklist
from labs.services import access, briefings, rosters
from labs.services.refusals import RefusedError
from labs.views.base import SignedIn, fetch, form_page, posted, posted_ids
from labs.views.slips import print_slips  # noqa: F401 (its released path)
from labs.views.students import edit_student  # noqa: F401 (its released path)


def import_roster(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_taught(request.user), pk)
    form = RosterForm(
        posted(request), request.FILES or None, initial={"group": request.GET.get("group")}
    )
    context: dict[str, object] = {"course": course, "form": form}
    if form.is_valid():
        upload, group = form.cleaned_data["file"], form.cleaned_data["group"]
        try:
            if previewed := request.POST.get("people"):
                groups = _enrol(request, course, _unpack(previewed), group)
                if onward := checklist.next_step(course, "course-roster"):
                    messages.success(request, _("The students are enrolled."))
                    return redirect(onward)
                messages.success(
                    request, _("The students are enrolled. Now print their sign-in slips.")
                )
                return (
                    redirect("group", groups[0].pk) if len(groups) == 1 else redirect("course", pk)
                )
            people = read_roster(
                upload.read(LARGEST_FILE + 1) if upload else form.cleaned_data["text"].encode()
            )
            plan = rosters.plan_enrolment(people, group, request.user)
        except FileError as error:
            form.add_error(None, [_("Nothing was imported."), *error.problems])
        else:
            packed = signing.dumps([astuple(person) for person in people], compress=True)
            moved = rosters.moved_since(course, plan)
            rows = [(entry, entry.account and moved.get(entry.account.pk)) for entry in plan]
            context |= {"plan": plan, "rows": rows, "people": packed}
            return render(request, "labs/group/preview.html", context)
    return form_page(request, form, _("Add students"), _("Preview"), course=course)


def _enrol(request: SignedIn, course: Course, people: list[Person], default: str) -> list[Group]:
    before = latecomers.seated(course)
    groups = rosters.enrol_people(course, people, default, request.user)
    if notes := [note for group in groups for note in latecomers.joinings(group, before)]:
        advice = _("To change that, open the group's Teams tab.")
        messages.warning(request, " ".join([*notes, advice]))
    return groups


def _unpack(previewed: str) -> list[Person]:
    try:
        return [Person(*fields) for fields in signing.loads(previewed)]
    except signing.BadSignature:
        raise RefusedError(
            _("This form has expired. Go back, reload the page and try again.")
        ) from None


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
