"""The panel beside the active answer: its data inside the sheet, and its drawings."""

import json
from functools import lru_cache

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString, mark_safe

from labs.aid.panel import Use, illustrations, panel_data, uses_in
from labs.services import access
from labs.services.cells import read_cells
from labs.services.terms import Filled
from labs.views.base import SignedIn, fetch
from labs.views.formulas import formula, in_html
from labs.worksheet.blocks import parts_of
from labs.worksheet.display import language_code
from labs.worksheet.lab import Lab


def aid_script(filled: Filled, shows_formulas: bool) -> SafeString:
    uses = uses_in(filled.seen, filled.asked)
    return _script(filled.lab, uses, shows_formulas, language_code(), in_html.get())


@lru_cache(maxsize=128)
def _script(
    lab: Lab, uses: tuple[Use, ...], shows_formulas: bool, language: str, html_formulas: bool
) -> SafeString:
    data = panel_data(lab, uses, formula, shows_formulas=shows_formulas)
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", r"\u003c")
    return mark_safe(f'<script type="application/json" id="aid-data">{text}</script>')


def figures(request: SignedIn, pk: int) -> HttpResponse:
    filled = read_cells(fetch(request, access.works_visible(request.user), pk))[0]
    content = filled.content()
    drawn = [list(parts_of([block], content)) for block, _steps in illustrations(filled.lab)]
    return render(request, "labs/aid/_figures.html", {"figures": drawn})
