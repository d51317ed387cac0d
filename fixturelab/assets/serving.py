"""Answers `/static/HASH/NAME`. WhiteNoise answers the plain `/static/NAME`."""

import gzip
import re
from collections.abc import Callable
from functools import cache
from io import BytesIO

from django.http import HttpRequest, HttpResponseBase
from whitenoise.media_types import MediaTypes
from whitenoise.middleware import WhiteNoiseFileResponse

from fixturelab.assets import tree
from fixturelab.web.compression import accepts_gzip, is_text

Handler = Callable[[HttpRequest], HttpResponseBase]
ADDRESS = re.compile(rf"/static/([0-9a-f]{{{tree.HASH_LENGTH}}})/(.+)")
FOR_GOOD = "public, max-age=31536000, immutable"
TYPES = MediaTypes()


@cache
def _body(name: str, packed: bool) -> bytes:
    content = tree.content(name)
    return gzip.compress(content, compresslevel=6, mtime=0) if packed else content


def _answer(request: HttpRequest, version: str, name: str) -> HttpResponseBase:
    kind = TYPES.get_type(name)
    packed = is_text(kind) and accepts_gzip(request)
    body = _body(name, packed)
    # As a file, so that the server keeps no copy of it for a slow client.
    response: HttpResponseBase = WhiteNoiseFileResponse(
        BytesIO(body), content_type=f"{kind}; charset=utf-8" if kind.startswith("text/") else kind
    )
    response["Content-Length"] = len(body)
    response["Vary"] = "Accept-Encoding"
    # A page that was opened before an upgrade gets today's file, which must not be kept as its own.
    response["Cache-Control"] = FOR_GOOD if version == tree.version() else "no-store"
    if packed:
        response["Content-Encoding"] = "gzip"
    return response


def serve_hashed(get_response: Handler) -> Handler:
    # Before gunicorn forks, so that its processes agree.
    tree.version()

    def middleware(request: HttpRequest) -> HttpResponseBase:
        address = ADDRESS.fullmatch(request.path_info)
        if address and address[2] in tree.files() and request.method in ("GET", "HEAD"):
            return _answer(request, address[1], address[2])
        return get_response(request)

    return middleware
