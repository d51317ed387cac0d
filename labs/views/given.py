"""The given values of a session, or of one team's variant."""

from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render

from labs.services import access
from labs.services.cells import storable
from labs.services.refusals import installed_lab
from labs.services.sessions import given_errors
from labs.views.base import SignedIn, fetch
from labs.views.sessions import after_change_of_terms, session_context
from labs.views.sheet_form import GivenForm
from labs.worksheet.declaration import MOST_ROWS
from labs.worksheet.lab import Lab


def edit(request: SignedIn, pk: int, number: int | None = None) -> HttpResponse:
    session = fetch(request, access.sessions_taught(request.user), pk)
    team = None if number is None else get_object_or_404(session.teams, number=number)
    lab = installed_lab(session.lab_slug)
    typed = session.given | (team.variant if team else {})
    if request.method == "POST":
        typed = _typed(lab, request.POST)
    errors = given_errors(lab, typed)
    if request.method == "POST" and "resize" not in request.POST and not errors:
        if team:
            # Only what differs is kept, so that a later change for the whole group reaches this team.
            paths = typed.keys() | session.given.keys()
            team.variant = {
                p: typed.get(p, "") for p in paths if typed.get(p, "") != session.given.get(p, "")
            }
            team.save(update_fields=["variant"])
        else:
            session.given = typed
            session.save(update_fields=["given"])
        return after_change_of_terms(request, session, "session-teams" if team else "session-given")
    context = {
        "lab": lab,
        "team": team,
        "tables": GivenForm(lab, typed, errors).tables(),
        "errors": errors,
    }
    return render(request, "labs/session/given.html", session_context(session) | context)


def _typed(lab: Lab, data: QueryDict) -> dict[str, str]:
    """Cells come as `cell:path`, row counts as `rows:table`; `resize` is `table:count`."""
    typed = {}
    resized, _colon, new_count = data.get("resize", "").partition(":")
    for table in lab.worksheet.entered_tables:
        text = new_count if table.key == resized else data.get(f"rows:{table.key}", "")
        count = min(int(text[:4]), MOST_ROWS) if text.isdecimal() else len(table.default_rows)
        typed[table.key] = str(count)
        for number in range(1, count + 1):
            typed |= {cell.path(number): "" for cell in table.inputs if cell.given}
    typed |= {cell.key: "" for cell in lab.worksheet.inputs if cell.given}
    texts = {
        path: text or storable(data.get(f"cell:{path}", "")).strip() for path, text in typed.items()
    }
    return {path: text for path, text in texts.items() if text}
