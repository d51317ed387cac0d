"""Formulas on pages: MathML, or the PDF's HTML for a browser that has none."""

import math
import re
from collections.abc import Callable
from contextvars import ContextVar

from django.http import HttpRequest, HttpResponse
from django.utils.safestring import SafeString, mark_safe

from labs.worksheet import typeset
from labs.worksheet.display import Words

Handler = Callable[[HttpRequest], HttpResponse]
SPACE_EMS = 0.25

in_html = ContextVar("formulas_in_html", default=False)


def choose_formulas(get_response: Handler) -> Handler:
    """Follows the cookie that static/old-browsers.js sets."""

    def middleware(request: HttpRequest) -> HttpResponse:
        token = in_html.set(request.COOKIES.get("formulas") == "html")
        try:
            return get_response(request)
        finally:
            in_html.reset(token)

    return middleware


def _padded_with_spaces(subscript: re.Match[str]) -> str:
    spaces = "\u00a0" * math.ceil(float(subscript[1]) / SPACE_EMS)
    return f"<sub>{subscript[2]}{spaces}</sub>"


def _for_a_page(html: str) -> SafeString:
    # The content policy forbids style attributes, and "bar" is the worksheet's bottom bar.
    found = 1
    while found:
        padded = r'<sub style="padding-right: ([\d.]+)em">(.*?)</sub>'
        html, found = re.subn(padded, _padded_with_spaces, html)
    html = html.replace('class="bar"', 'class="overline"')
    return mark_safe(f'<span class="formula">{html}</span>')


def formula(tex: Words) -> SafeString:
    return _for_a_page(typeset.html(tex)) if in_html.get() else typeset.mathml(tex)


def equation(tex: Words) -> SafeString:
    return _for_a_page(typeset.html(tex)) if in_html.get() else typeset.equation_mathml(tex)
