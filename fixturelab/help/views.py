from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from fixturelab.help.guides import Guide, all_guides, find_guide, render_guide
from labs.worksheet.display import language_code

# The order of reading. Any other guide follows these.
FIRST = ["student", "instructor", "plan", "teams", "timetable", "grades", "marking", "undoing"]


@login_not_required
@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    names = dict.fromkeys([*FIRST, *(guide.name for guide in all_guides().values())])
    found = [guide for name in names if (guide := find_guide(name, language_code()))]
    guides = [guide for guide in found if Guide(guide.name, "ru").path in all_guides()]
    context = {"guides": guides, "references": [guide for guide in found if guide not in guides]}
    return render(request, "help/contents.html", context)


@login_not_required
@require_safe
def page(request: HttpRequest, name: str) -> HttpResponse:
    """In the reader's language, unless `?in=` names the other."""
    language = request.GET.get("in") or language_code()
    guide = find_guide(name, language)
    if guide is None:
        raise Http404
    context = {
        "guide": guide,
        "text": render_guide(guide, language_code()),
        "is_untranslated": guide.language != language,
    }
    return render(request, "help/page.html", context)
