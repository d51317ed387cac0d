"""What a page needs to undo the change last made on it, kept with the user's sign-in."""

from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from labs.services.refusals import RefusedError

KEY = "last_change"


def remember(request: HttpRequest, subject: str, earlier: Any) -> None:
    request.session[KEY] = [subject, earlier]


def can_undo(request: HttpRequest, subject: str) -> bool:
    return bool(request.session.get(KEY, [""])[0] == subject)


def take(request: HttpRequest, subject: str) -> Any:
    if not can_undo(request, subject):
        raise RefusedError(_("There is nothing to undo."))
    return request.session.pop(KEY)[1]
