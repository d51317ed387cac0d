"""Sign-in slips. None is voided without asking, or by a reload."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.addresses import public_address
from labs.models import Course, Group, User
from labs.people import rights
from labs.people.slips import valid_codes, waiting_in
from labs.services import access, accounts
from labs.services.refusals import RefusedError
from labs.views.base import SignedIn, fetch, posted_number

Codes = list[tuple[User, str]]
PRINTINGS_REMEMBERED = 50


class Printing:
    """Tells a reload from a new request: each showing of a form has a CSRF token of its own."""

    def __init__(self, request: HttpRequest) -> None:
        self.session = request.session
        self.key = accounts.digest(request.path + request.POST.urlencode())
        self.seed: str = dict(self.session.get("printings", [])).get(self.key, "")
        self.is_from_page = "csrfmiddlewaretoken" in request.POST

    def repeated(self, people: Iterable[User]) -> Codes:
        """The codes that this very form has made already, as far as they still work."""
        if not self.seed:
            return []
        codes = {user: accounts.code_from(self.seed, user) for user in people}
        valid = set(valid_codes(codes).values_list("digest", flat=True))
        shown = [
            (user, accounts.as_printed(code))
            for user, code in codes.items()
            if accounts.digest(code) in valid
        ]
        if self.is_from_page and not shown:
            raise RefusedError(_("These slips have been used or replaced."))
        return shown

    def begin(self) -> str:
        seed, earlier = accounts.new_token(), self.session.get("printings", [])
        self.session["printings"] = [*earlier, (self.key, seed)][-PRINTINGS_REMEMBERED:]
        return seed


def slips(
    request: HttpRequest, codes: Codes, groups: Mapping[User, Group] | None = None, **context: Any
) -> HttpResponse:
    import segno

    public = public_address("/code/", request)
    cards = [
        {
            "user": user,
            "group": groups[user] if groups else None,
            "code": code,
            "qr": segno.make(f"{public.url}?code={code}").svg_data_uri(scale=3),
        }
        for user, code in codes
    ]
    context |= {"cards": cards, "public": public, "days": accounts.CODE_LIFETIME.days}
    return render(request, "labs/accounts/slips.html", context)


def reset_slip(request: SignedIn, user: User, course: Course | None = None) -> HttpResponse:
    printing = Printing(request)
    codes = printing.repeated([user]) or [
        (user, accounts.reset_password(user, request.user, course, printing.begin()))
    ]
    return slips(request, codes)


def course_slips(request: SignedIn, pk: int) -> HttpResponse:
    course = fetch(request, access.courses_taught(request.user), pk)
    return _for_groups(request, course, course.groups.all())


@require_POST
def print_slips(request: SignedIn, pk: int) -> HttpResponse:
    """A new code for one student, or for all who have no password yet."""
    group = fetch(request, rights.groups_managed(request.user), pk)
    if "student" not in request.POST:
        return _for_groups(request, group.course, Group.objects.filter(pk=pk))
    student = get_object_or_404(group.students, pk=posted_number(request, "student"))
    rights.refuse_unless_reaches(request.user, student)
    return reset_slip(request, student, group.course)


def _for_groups(request: SignedIn, course: Course, groups: QuerySet[Group]) -> HttpResponse:
    printing, choice, codes = Printing(request), request.POST.get("for"), []
    with transaction.atomic():
        # A double click waits here, and is then asked instead of voiding the first click's slips.
        Course.objects.select_for_update(no_key=True).get(pk=course.pk)
        waiting = waiting_in(groups, request.user)
        if request.method == "POST":
            codes = printing.repeated(waiting.holding)
            if not codes and (choice in ("all", "lacking") or not waiting.holding):
                chosen = {*waiting.lacking, *(waiting.holding if choice == "all" else ())}
                seed = printing.begin() if chosen else ""
                codes = [(s, accounts.issue_code(s, seed)) for s in waiting.groups if s in chosen]
    if codes:
        return slips(request, codes, waiting.groups, course=course, waiting=waiting)
    return render(request, "labs/accounts/new_slips.html", {"course": course, "waiting": waiting})
