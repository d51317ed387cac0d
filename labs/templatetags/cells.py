"""The cells, headings and lines of a worksheet's tables, for templates."""

from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from labs.views.cell_html import Wording, cell_html, symbol_html
from labs.views.formulas import formula
from labs.views.sheet_form import Cell, FormTable, Line
from labs.worksheet.tables import Stack
from labs.worksheet.typeset import prose

register = template.Library()


@register.filter
def cells_html(cells: list[Cell], tag: str) -> SafeString:
    wording = Wording()
    return mark_safe("".join(cell_html(cell, tag, wording) for cell in cells))


@register.filter
def column_heading(column: Stack) -> SafeString:
    symbol = symbol_html(column.symbol, column.cells[0])
    return mark_safe(f'<span class="what">{prose(column.label, formula)}</span> {symbol}')


@register.filter
def line_start(line: Line, block: FormTable) -> SafeString:
    assert block.table is not None
    html = "<tr>"
    if line.is_first:
        # A body for each row, which a phone shows as one card. The next body closes this one.
        label = f'<span class="row-label">{escape(str(block.table.row_label))} </span>'
        html = f'<tbody data-row="{block.table.key}.{line.number}"><tr>'
        html += f'<th scope="row" rowspan="{line.height}">{label}{escape(line.name)}'
        html += f" <small>{escape(line.description)}</small></th>" if line.description else "</th>"
    return mark_safe(
        html + (f'<td class="line">{prose(line.label, formula)}</td>' if line.label else "")
    )


@register.filter
def line_end(line: Line) -> SafeString:
    """Closes what `line_start` opened, so that the template's own tags stay balanced."""
    return mark_safe("</tr>")
