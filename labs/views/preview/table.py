"""Filling a worksheet's table from a file: the preview, and undoing it."""

from dataclasses import astuple
from functools import partial

from django.contrib import messages
from django.core import signing
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from labs.files.reading import LARGEST_FILE, FileError
from labs.files.tables import account_for_table, column_title
from labs.models import Work
from labs.services import access, cells, rows, table_imports
from labs.services.refusals import RefusedError
from labs.services.terms import Filled
from labs.views.base import SignedIn, fetch
from labs.views.preview.carrying import KeptFile
from labs.views.preview.frame import Preview
from labs.worksheet.declaration import Table


def _find(request: SignedIn, pk: int, key: str) -> tuple[Work, Filled, Table]:
    work = fetch(request, access.own_works(request.user), pk)
    filled = cells.read_cells(work)[0]
    table = filled.lab.worksheet.find_table(key)
    if table is None or table.count:
        raise Http404
    return work, filled, table


def preview_table(request: SignedIn, pk: int, key: str) -> HttpResponse:
    work, filled, table = _find(request, pk, key)
    if request.method != "POST":
        return redirect("work", pk)
    cells.refuse_unless_open(work)
    cells.refuse_unless_admitted(work)
    try:
        preview = Preview.of(request, _file(request), partial(account_for_table, table))
    except FileError as error:
        raise RefusedError("\n".join([_("Nothing was imported."), *error.problems])) from None
    typed = rows.as_typed(table, preview.account.items)
    problems = [*preview.account.problems, *table_imports.obstacles(work, filled, table, typed)]
    if preview.is_confirmed(typed) and not problems:
        try:
            _announce(request, work, key, len(typed), table_imports.fill(work, key, typed))
        except RefusedError as refusal:
            problems.append(str(refusal))
        else:
            return redirect("work", pk)
    columns = [cell for cell in table.inputs if any(cell.key in row for row in typed)]
    outcome = table_imports.outcome(filled, columns, typed)
    return preview.page(
        "labs/preview/table.html",
        typed,
        problems,
        work=work,
        titles=list(map(column_title, columns)),
        rows=outcome,
        replaced=sum(bool(cell.replaces) for row in outcome for cell in row),
        rows_left=table_imports.filled_rows_after(filled, table, len(typed)),
        is_blocked=bool(problems),
    )


def _file(request: SignedIn) -> KeptFile:
    if upload := request.FILES.get("file"):
        return KeptFile.of(request, upload.read(LARGEST_FILE + 1))
    if kept := KeptFile.posted(request):
        return kept
    raise RefusedError(_("Choose a file."))


def _signer(work: Work, key: str) -> signing.Signer:
    return signing.Signer(salt=f"table-import:{work.pk}:{key}")


def _announce(
    request: SignedIn, work: Work, key: str, count: int, done: table_imports.TableImport
) -> None:
    text = _("Rows read: %d.") % count
    if done.last > done.after:
        query = {"import": _signer(work, key).sign_object(astuple(done))}
        address = reverse("work-table-undo", args=[work.pk, key], query=query)
        text = format_html('{} <a href="{}">{}</a>', text, address, _("Undo the import"))
    messages.success(request, text)


def undo_table(request: SignedIn, pk: int, key: str) -> HttpResponse:
    work = _find(request, pk, key)[0]
    try:
        done = table_imports.TableImport(
            *_signer(work, key).unsign_object(request.GET.get("import", ""))
        )
    except signing.BadSignature:
        raise RefusedError(_("This link names no import into this table.")) from None
    if request.method != "POST":
        context = {"work": work, "undoing": table_imports.plan_undoing(work, key, done)}
        return render(request, "labs/preview/undo_table.html", context)
    undoing = table_imports.undo(work, key, done)
    messages.success(request, _("The import is undone."))
    if undoing.kept:
        messages.warning(request, " ".join(undoing.kept))
    return redirect("work", pk)
