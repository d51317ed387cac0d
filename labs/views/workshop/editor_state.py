"""All that the editor's page shows of a draft. Its script gets this anew after each change."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from labs.labfile.faults import FieldError
from labs.labfile.formulas import NAMES
from labs.labfile.preview import Previews
from labs.labfile.schema import INPUT_ROLES, STEP_ROLES
from labs.labfile.values import tex
from labs.models import OwnLab
from labs.views.formulas import formula
from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.doubts import doubts_of
from labs.worksheet.kinds import is_blank
from labs.worksheet.lab import Lab
from labs.worksheet.quantities import Input, Step
from labs.worksheet.sheet import Sheet
from labs.worksheet.tables import Limits, place_of
from labs.workshop.converting import document_of
from labs.workshop.draft import TRIAL, Item, items_of, trial_of
from labs.workshop.examining import examine
from labs.workshop.fields import ROLES
from labs.workshop.trying import trial_sheet

Items = dict[str, list[Item]]


def editor_state(request: HttpRequest, own: OwnLab) -> dict[str, Any]:
    items, (lab, faults) = items_of(own.draft), examine(own)
    removed = items_of(own.draft, removed=True).values()
    return {
        "revision": own.revision,
        "values": own.draft,
        "lists": {kind: [item.name for item in listed] for kind, listed in items.items()},
        "removed": [item.name for listed in removed for item in listed],
        "options": _options(items),
        "functions": sorted(NAMES),
        "previews": _previews(own, items),
        "faults": list(map(vars, faults)),
        "trial": lab and _trial(request, lab, trial_sheet(lab, trial_of(own.draft))),
    }


def _options(items: Items) -> dict[str, list[tuple[str, str]]]:
    def named(listed: Iterable[Item], prefix: str = "", words: str = "%s") -> list[tuple[str, str]]:
        names = {item["key"]: item["title"] or item["label"] for item in listed if item["key"]}
        return [(prefix + k, words % " – ".join(filter(None, (k, n)))) for k, n in names.items()]

    cells = items["cell"]
    steps = [cell for cell in cells if cell["role"] in STEP_ROLES]
    return {
        "roles": [(role, str(label)) for role, label in ROLES.items()],
        "tables": named(items["table"]),
        "cells": named(cells),
        "steps": named(steps),
        "inputs": named(cell for cell in cells if cell["role"] in INPUT_ROLES),
        "columns": named(cell for cell in cells if cell["table"]),
        "pictures": [(item["name"], item["name"]) for item in items["picture"]],
        "shown": [
            ("aim", _("Aim")),
            ("equipment", _("Equipment")),
            ("theory", _("Theory")),
            ("sketch", _("Scheme of the set-up")),
            ("inputs", _("Given and measured values")),
            ("results", _("Results of the calculation")),
            ("values", _("The values outside tables")),
            *named(items["table"], "table:", _("Table: %s")),
            *named(steps, "working:", _("Working: %s")),
            *named(items["plot"], "plot:", _("Plot: %s")),
            ("limits", _("Comparison of the experiment with theory")),
            ("conclusion", _("Conclusions")),
        ],
    }


def _previews(own: OwnLab, items: Items) -> dict[str, str]:
    """Typeset, by item."""
    previews, found = Previews(document_of(own.draft, own.slug)), {}
    for item in (item for listed in items.values() for item in listed):
        key, text = item["key"] or item["cell"], item["holds"] or item["formula"]
        if item.kind == "cell" and item["role"] in INPUT_ROLES:
            text = ""
        written = previews.formula(
            text.removeprefix("="), key, outside_tables=bool(item["whole_column"])
        )
        symbol = previews.symbol(key) if item.kind in ("cell", "mistake") else ""
        if source := " = ".join(filter(None, (symbol, written))):
            try:
                found[item.name] = formula(tex(source))
            except FieldError:
                continue
    return dict(found)


def _placeholder(sheet: Sheet, cell: Input, number: int) -> str:
    """What the trial takes while the field is empty: a variant's value, a sample or the default."""
    outcome = sheet.outcome(cell, number)
    return cell.kind.as_typed(outcome.value) if outcome.known and outcome.value is not None else ""


def _trial(request: HttpRequest, lab: Lab, sheet: Sheet) -> dict[str, Any]:
    inputs = [(cell, row.number) for cell, row in sheet.cells() if isinstance(cell, Input)]
    blank = {cell.path(n) for cell, n in inputs if is_blank(sheet.entries.raw(cell, n))}
    troubles = {p: text for p, text in sheet.errors.items() if p not in blank} | doubts_of(sheet)
    has_steps = [b for b in lab.form if any(isinstance(q, Step) for q in b.quantities())]
    blocks = [*has_steps, Limits(_("Comparison of the experiment with theory")), *lab.visuals]
    context = {
        "parts": list(parts_of(blocks, Content(sheet))),
        "has_blanks": bool(blank & sheet.errors.keys()),
        "troubles": [
            (place_of(*found) if (found := lab.worksheet.locate(path)) else path, text)
            for path, text in troubles.items()
        ][:20],
    }
    fields = [(TRIAL + cell.path(number), cell, number) for cell, number in inputs]
    return {
        "fields": render_to_string("labs/workshop/_trial_fields.html", {"fields": fields}),
        "placeholders": {name: _placeholder(sheet, cell, n) for name, cell, n in fields},
        "results": render_to_string("labs/workshop/_trial_results.html", context, request),
    }
