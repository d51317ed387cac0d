"""Compressing pages and JSON. gzip alone, since browsers offer nothing else over plain HTTP."""

import re

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware

# A smaller answer fits one packet as it is.
SMALLEST = 800
TEXT = re.compile(r"text/|[^;]*(json|javascript|[/+]xml|openapi)\s*(;|$)")
GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")


def is_text(content_type: str) -> bool:
    """PDFs, archives, workbooks, photos and web fonts are compressed already."""
    return bool(TEXT.match(content_type))


def accepts_gzip(request: HttpRequest) -> bool:
    return bool(GZIP.search(request.headers.get("Accept-Encoding", "")))


class CompressText(GZipMiddleware):
    """Against BREACH, Django pads each answer by a random length and masks the CSRF token anew;
    and the session's cookie is SameSite, so another site's requests come back signed out."""

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if (
            isinstance(response, HttpResponse)
            and len(response.content) >= SMALLEST
            and is_text(response.get("Content-Type", ""))
            and accepts_gzip(request)
        ):
            return super().process_response(request, response)
        return response
