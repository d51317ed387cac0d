"""What the views share."""

from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from labs.models import Course, User
from labs.services.refusals import refuse_if_archived
from labs.worksheet.display import Words

M = TypeVar("M", bound=Model)
# plotly.js and the API viewer set styles inline. Scripts stay restricted to our own files.
INLINE_STYLES = {"style-src": "'self' 'unsafe-inline'"}


class SignedIn(HttpRequest):
    user: User


def fetch(request: HttpRequest, objects: QuerySet[M], pk: int, *, even_archived: bool = False) -> M:
    """An object of a course. Dates are then shown and read on that course's clock."""
    found = get_object_or_404(objects, pk=pk)
    course = found if isinstance(found, Course) else found.course  # type: ignore[attr-defined]
    timezone.activate(course.zone)
    if request.method == "POST" and not even_archived:
        refuse_if_archived(course)
    return found


def require_instructor(request: SignedIn) -> None:
    if not request.user.is_instructor:
        raise PermissionDenied


def refuse_guest(request: SignedIn) -> None:
    """A platform's role gives rights in the linked course, and no course beyond it."""
    if request.user.is_guest:
        raise PermissionDenied


def require_administrator(request: SignedIn) -> None:
    if not request.user.is_superuser:
        raise PermissionDenied


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def posted_number(request: HttpRequest, name: str) -> int:
    """A number that our own page sent; anything else is 0, which names nothing."""
    text = request.POST.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else 0


def posted_ids(request: HttpRequest, name: str) -> list[int]:
    return [int(text) for text in request.POST.getlist(name) if text.isdecimal() and len(text) < 18]


def form_page(
    request: HttpRequest, form: BaseForm, title: Words, action: Words, **context: Any
) -> HttpResponse:
    return render(
        request, "form_page.html", {"form": form, "title": title, "action": action, **context}
    )


def with_inline_styles(response: HttpResponse) -> HttpResponse:
    response.policy_changes = INLINE_STYLES  # type: ignore[attr-defined]
    return response
