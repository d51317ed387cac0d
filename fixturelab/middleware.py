"""What every request passes through: language, size and content policy, and refusals."""

from collections.abc import Callable

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone, translation
from django.utils.deprecation import MiddlewareMixin
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from labs.services.refusals import RefusedError
from labs.services.sketches import LARGEST_PICTURE

Handler = Callable[[HttpRequest], HttpResponse]
LARGEST_REQUEST = LARGEST_PICTURE + 2**20
CONTENT_POLICY = (
    "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)
_DIRECTIVES = dict(directive.split(" ", 1) for directive in CONTENT_POLICY.split("; "))


def choose_language(get_response: Handler) -> Handler:
    """Pages follow the visitor's own choice, not the browser's; the API follows Accept-Language."""

    def middleware(request: HttpRequest) -> HttpResponse:
        language = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME)
        if request.path.startswith("/api/"):
            language = translation.get_language_from_request(request)
        translation.activate(language if language in ("ru", "en") else settings.LANGUAGE_CODE)
        timezone.deactivate()
        return get_response(request)

    return middleware


def guard_request(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        if str(length).isdecimal() and int(length) > LARGEST_REQUEST:
            message = _("The file is larger than %d MB.") % (LARGEST_PICTURE >> 20)
            response = _explained(request, message, status=413)
        else:
            response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", _policy_for(response))
        # Lab computers are shared: the next student must not find this one's pages under Back.
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return middleware


def _policy_for(response: HttpResponse) -> str:
    """A view may add directives, or give one that we have other sources."""
    directives = _DIRECTIVES | getattr(response, "policy_changes", {})
    return "; ".join(f"{name} {sources}" for name, sources in directives.items())


def _wants_json(request: HttpRequest) -> bool:
    return request.path.startswith("/api/") or "application/json" in request.headers.get(
        "Accept", ""
    )


def _explained(request: HttpRequest, message: str, status: int) -> HttpResponse:
    if _wants_json(request):
        return JsonResponse({"detail": message}, status=status)
    return render(request, "problem.html", {"message": message}, status=status)


class ExplainRefusals(MiddlewareMixin):
    """Shows a service's refusal on the page that the visitor came from."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, RefusedError):
            return None
        came_from = request.headers.get("Referer")
        is_ours = url_has_allowed_host_and_scheme(came_from, {request.get_host()})
        if request.method == "POST" and came_from and is_ours and not _wants_json(request):
            messages.error(request, str(error))
            return redirect(came_from)
        return _explained(request, str(error), status=409)
