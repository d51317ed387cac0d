"""The lab editor's page, and what its script asks for."""

import json
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.files.lab_files import MOST_PICTURES
from labs.labfile.faults import FieldError
from labs.labfile.markdown import read_markdown
from labs.labfile.schema import TEXTS
from labs.models.editions import attached_pictures
from labs.services.refusals import RefusedError
from labs.trials import sandbox
from labs.views.base import SignedIn, posted_number
from labs.views.workshop.editor_state import editor_state
from labs.views.workshop.files import attachment_response
from labs.views.workshop.own_labs import edited
from labs.worksheet import units
from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.declaration import Worksheet
from labs.worksheet.display import unit_label
from labs.worksheet.entries import Entries
from labs.worksheet.sheet import Sheet
from labs.workshop import attachments, editing, publishing
from labs.workshop.draft import add_items, items_of, pictures_of
from labs.workshop.fields import KINDS, SKETCH_FIELDS, TEXT_FIELDS


def page(request: SignedIn, pk: int) -> HttpResponse:
    lab = edited(request, pk)
    if lab.is_archived:
        return redirect("own-lab", pk)
    known = (unit for unit in vars(units).values() if isinstance(unit, units.Unit) and unit.code)
    context = {
        "own": lab,
        "state": editor_state(request, lab),
        "kinds": KINDS,
        "text_fields": TEXT_FIELDS,
        "sketch_fields": SKETCH_FIELDS,
        "units": list(map(unit_label, known)),
    }
    return render(request, "labs/workshop/editor.html", context)


def _read_request(body: bytes) -> tuple[dict[str, Any], list[editing.Edit]]:
    try:
        sent = dict(json.loads(body))
        return sent, [
            editing.Edit(str(edit["name"]), str(edit["text"]), list(map(str, edit["seen"])))
            for edit in sent.get("edits", ())
        ]
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        raise BadRequest from error


@require_POST
def save(request: SignedIn, pk: int) -> HttpResponse:
    """Takes `edits`, then `add` or `action` and `item`. With none it tells what colleagues changed."""
    lab, (sent, edits) = edited(request, pk), _read_request(request.body)
    clashes, opened = [], ""
    if edits or sent.keys() & {"add", "action"}:
        with editing.changing_draft(lab) as draft:
            clashes = editing.apply_edits(draft, edits)
            opened = editing.add(draft, str(sent.get("add")))
            opened = opened or editing.act_on(draft, str(sent.get("item")), str(sent.get("action")))
    elif sent.get("revision") == lab.revision:
        return HttpResponse(status=204)
    return JsonResponse(editor_state(request, lab) | {"clashes": clashes, "opened": opened})


@require_POST
def add_picture(request: SignedIn, pk: int) -> HttpResponse:
    lab, upload = edited(request, pk), request.FILES.get("file")
    if upload is None:
        raise BadRequest
    stored = attachments.attach(upload)
    with editing.changing_draft(lab) as draft:
        if len(pictures_of(draft)) >= MOST_PICTURES:
            raise RefusedError(_("At most %d pictures can be attached.") % MOST_PICTURES)
        name = attachments.free_name(upload.name or "", stored, pictures_of(draft))
        add_items(draft, "picture", [{"name": name, "file": stored.key}])
    return HttpResponse(status=204)


def picture(request: SignedIn, pk: int, key: str) -> HttpResponse:
    for item in items_of(edited(request, pk).draft)["picture"]:
        if item["file"] == key:
            return attachment_response(key, item["name"])
    raise Http404


def theory(request: SignedIn, pk: int) -> HttpResponse:
    draft = edited(request, pk).draft
    pictures = attached_pictures(pictures_of(draft))
    try:
        blocks = read_markdown(TEXTS["theory"](draft.get("theory", "")), pictures)
    except FieldError as error:
        raise RefusedError(str(error)) from None
    parts = parts_of(blocks, Content(Sheet(Worksheet(), Entries())))
    return render(request, "labs/_parts.html", {"parts": list(parts)})


@require_POST
@transaction.atomic
def try_as_student(request: SignedIn, pk: int) -> HttpResponse:
    lab = edited(request, pk)
    version = publishing.version_to_try(lab, request.user)
    team, back = (
        sandbox.team_in_catalogue(lab.slug, version.key),
        reverse("own-lab-edit", args=[pk]),
    )
    return redirect("work", sandbox.start(request.user, team, request.path, back).work_id)


@require_POST
def publish(request: SignedIn, pk: int) -> HttpResponse:
    seen = posted_number(request, "revision") if "revision" in request.POST else None
    version = publishing.publish(edited(request, pk), request.user, seen)
    messages.success(request, _("Version %d is published.") % version.number)
    return redirect("own-lab", pk)
