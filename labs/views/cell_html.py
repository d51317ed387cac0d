"""A worksheet cell as HTML. In Python, since a template takes several times as long over 200 cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from html import escape
from typing import Any

from django.utils.translation import gettext as _

from labs.views.formulas import formula, in_html
from labs.views.sheet_form import Cell
from labs.worksheet import units
from labs.worksheet.display import Words, language_code, unit_label
from labs.worksheet.quantities import Quantity
from labs.worksheet.typeset import plain_prose, prose

LONGEST_KEPT, MOST_KEPT = 200, 10_000


@dataclass(frozen=True)
class Wording:
    """How this request's reader gets words and formulas. Looked up once, not for each cell."""

    language: str = field(default_factory=language_code)
    html_formulas: bool = field(default_factory=in_html.get)


@lru_cache(maxsize=2048)
def _names(quantity: Quantity, language: str, html_formulas: bool) -> tuple[str, str, str]:
    """A quantity's label as plain text and as HTML, and the label of its rows."""
    name = ", ".join(filter(None, (plain_prose(quantity.label), unit_label(quantity.unit))))
    symbol = symbol_html(quantity.symbol, quantity)
    # A label that ends in a symbol would run into the cell's own, and any label into a bare unit.
    runs_on = not quantity.symbol or re.search(r"(\$|\s[A-Za-zА-Я])$", str(quantity.label))
    comma = "," if symbol and runs_on else ""
    label = f'{prose(quantity.label, formula)}{comma} <span class="symbol">{symbol}</span>'
    return escape(name), label, escape(str(quantity.table.row_label)) if quantity.table else ""


def symbol_html(symbol: Words, quantity: Quantity) -> str:
    return ", ".join(
        filter(None, (formula(symbol) if symbol else "", escape(unit_label(quantity.unit))))
    )


@lru_cache(maxsize=2)
def _mark_names(language: str) -> dict[str, str]:
    return {
        "correct": _("correct"),
        "carried": _("follows from your earlier answer"),
        "wrong": _("wrong"),
        "missing": _("no answer"),
    }


def _control(cell: Cell, name: str) -> str:
    path, placeholder, text = cell.path, escape(cell.placeholder), escape(cell.text)
    common = (
        f'name="cell:{path}" data-path="{path}" data-version="{cell.version}" aria-label="{name}"'
    )
    common += ' aria-invalid="true"' * (cell.mark == "error") + " readonly" * cell.needs_gauge
    if cell.control == "select":
        options = [("", cell.placeholder and f"({cell.placeholder})"), *cell.options]
        return f"<select {common}>{''.join(_option(*pair, cell.text) for pair in options)}</select>"
    kind = cell.quantity.kind
    common += f' placeholder="{placeholder}" autocomplete="off" data-kind="{kind.widget}"'
    if not cell.is_answer and kind.unit.dimension != "number":
        common += " data-measured"
    if cell.control == "textarea":
        keypad = ' inputmode="decimal"' * (kind.widget == "block")
        return f'<textarea {common}{keypad} rows="3">\n{text}</textarea>'
    keypad = ' inputmode="decimal"' * (kind.widget in ("number", "series"))
    return f'<input {common}{keypad} enterkeyhint="next" autocapitalize="off" value="{text}">'


def _option(value: str, label: Words, chosen: str) -> str:
    selected = " selected" * (value == chosen)
    return f'<option value="{escape(value)}"{selected}>{escape(str(label))}</option>'


def _note(cell: Cell, kind: str, text: Words) -> str:
    # Only a lab's own messages hold formulas; an error may also quote what was typed.
    authored = kind in ("hint", "error") and "$" not in cell.text
    html: str = prose(text, formula) if authored else escape(str(text))
    if kind == "unit-slip":
        other = unit_label(units.um if cell.quantity.unit == units.mm else units.mm)
        label = _("Change to %s") % other
        html += f' <button type="button" data-append-unit="{other}">{label}</button>'
    elif kind == "first-line":
        html = f'<button type="button" data-heading="{html}">{html}</button>'
    elif kind == "from-file":
        html = f'<button type="button" data-from-file>{html}</button>'
    return f'<span class="note {kind}">{html}</span>'


def _inside(cell: Cell, wording: Wording) -> Iterator[str]:
    plain, rich, row = _names(cell.quantity, wording.language, wording.html_formulas)
    yield f'<span class="cell-label">{rich}</span><span class="cell-body">'
    if cell.control:
        yield _control(cell, f"{row} {escape(cell.row_name)}: {plain}" if row else plain)
    else:
        yield f'<span class="value">{escape(cell.text)}</span>'
    yield '</span><span class="notes">'
    if name := _mark_names(wording.language).get(cell.mark):
        yield f'<span class="note mark">{name}</span>'
    yield from (_note(cell, kind, text) for kind, text in cell.notes)
    yield "</span>"


def cell_html(cell: Cell, tag: str, wording: Wording) -> str:
    """Kept, since a save leaves nearly every cell as it was. Long lists would fill the memory."""
    if len(cell.text) > LONGEST_KEPT:
        return _render(cell, tag, wording)
    state = {**vars(cell), "options": tuple(cell.options), "notes": tuple(cell.notes)}
    return _kept(tag, wording.language, wording.html_formulas, *state.values())


@lru_cache(maxsize=MOST_KEPT)
def _kept(tag: str, language: str, html_formulas: bool, *fields: Any) -> str:
    return _render(Cell(*fields), tag, Wording(language, html_formulas))


def _render(cell: Cell, tag: str, wording: Wording) -> str:
    kind = cell.quantity.kind.widget
    classes = (
        f"cell is-{kind} {cell.mark}{' answer' * cell.is_answer}" if cell.applies else "cell void"
    )
    classes += " tall" * (cell.control == "textarea")
    span = f' rowspan="{cell.rows}"' * (cell.rows > 1)
    inside = "".join(_inside(cell, wording)) if cell.applies else ""
    return f'<{tag} class="{classes}" data-cell="{cell.path}"{span}>{inside}</{tag}>'
