"""Pages that belong to the site as a whole."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from drf_spectacular.views import SpectacularSwaggerSplitView

from labs.views.base import with_inline_styles


@login_not_required
def health(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM labs_user LIMIT 1")
    except DatabaseError:
        return HttpResponse("database unavailable\n", "text/plain", status=503)
    return HttpResponse("ok\n", "text/plain")


class ApiDocs(SpectacularSwaggerSplitView):
    def finalize_response(self, *args: Any, **options: Any) -> Any:
        return with_inline_styles(super().finalize_response(*args, **options))


def _problem(request: HttpRequest, message: str, status: int) -> HttpResponse:
    return render(request, "problem.html", {"message": message}, status=status)


def expired_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return _problem(
        request, _("This form has expired. Go back, reload the page and try again."), 403
    )


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _problem(request, _("Your account may not open this page."), 403)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _problem(request, _("There is no such page, or it belongs to someone else."), 404)
