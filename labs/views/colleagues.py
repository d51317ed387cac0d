"""The administrator's pages: colleagues' accounts, and students of any course."""

from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.people import HeirForm
from labs.models import Trial, User
from labs.people import colleagues
from labs.services.cells import storable
from labs.views.base import SignedIn, form_page, posted, require_administrator

MOST_FOUND, MOST_WORDS = 50, 5


def _colleague(request: SignedIn, pk: int) -> User:
    require_administrator(request)
    return get_object_or_404(User, pk=pk, is_instructor=True)


def disable(request: SignedIn, pk: int) -> HttpResponse:
    colleague = _colleague(request, pk)
    form = HeirForm(colleague, posted(request))
    if form.is_valid():
        colleagues.disable(colleague, form.cleaned_data["heir"], request.user)
        messages.success(request, _("%s can no longer sign in.") % colleague)
        return redirect("instructors")
    lead = _(
        "Their sign-ins, codes and API tokens stop at once. The grades that they gave stay. "
        "You can enable the account again."
    )
    return form_page(request, form, str(colleague), _("Disable"), lead=lead)


@require_POST
def enable(request: SignedIn, pk: int) -> HttpResponse:
    colleagues.enable(_colleague(request, pk), request.user)
    messages.success(request, _("The account works again, with its courses and benches."))
    return redirect("instructors")


@require_POST
def change_role(request: SignedIn, pk: int) -> HttpResponse:
    colleague, wanted = _colleague(request, pk), request.POST.get("administrator") == "yes"
    colleagues.set_administrator(colleague, request.user, is_administrator=wanted)
    return redirect("home" if colleague == request.user and not wanted else "instructors")


def find_students(request: SignedIn) -> HttpResponse:
    require_administrator(request)
    text = storable(request.GET.get("text", "")).strip()
    found = User.objects.filter(is_instructor=False, is_active=True)
    found = found.exclude(pk__in=Trial.objects.values("work__student"))
    for word in text.split()[:MOST_WORDS]:
        names = ("last_name", "first_name", "username", "email")
        found = found.filter(Q(*((f"{n}__icontains", word) for n in names), _connector=Q.OR))
    found = found.prefetch_related("study_groups__course", "departures__group__course")
    context = {"text": text, "students": found[:MOST_FOUND] if text else []}
    return render(request, "labs/people/find.html", context)
