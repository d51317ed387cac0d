"""HTML, parsed as a browser does it, since portals seldom close their tags."""

import re
from xml.etree.ElementTree import Element

import tinyhtml5

from labs.files.formats.flow import Block, Box, Paragraph, Row, Table, sheets_of, text_of
from labs.files.formats.sheets import MOST_COLUMNS, RefusedError, Sheet, Value, count, number_text

_UNSEEN = {"head", "script", "style", "template", "title", "xml", "noscript"}
_BREAKS = re.compile(r"p|div|br|hr|li|[uod]l|d[dt]|h[1-6]|pre|center|section|blockquote|caption")
_HIDING = re.compile(r"display\s*:\s*none|visibility\s*:\s*(hidden|collapse)", re.I)
_DATE = re.compile(r"\d{1,4}[-./: ]+(\d|[^\W\d]{3})[-./:\w ]*|[^\W\d]{3,}[-./ ]+\d+")


def read(texts: list[str]) -> list[Sheet]:
    """`texts` is one page, or the parts of a web archive."""
    if any(map(_is_cut_short, texts)):
        raise RefusedError("cut")
    roots = [tinyhtml5.parse(text, namespace_html_elements=False) for text in texts]
    pages = [root for root in roots if root.find("frameset") is None]
    if not pages:
        raise RefusedError("frames")
    sheets = [sheet for page in pages for sheet in sheets_of(_Page(page).blocks(page, False))]
    # Excel names the sheets in a comment.
    about = [part[:2000] for text in texts for part in text.split("<x:ExcelWorksheet>")[1:]]
    if len(about) == len(sheets):
        for sheet, part in zip(sheets, about, strict=True):
            name = re.search(r"<x:Name>([^<{]*)<", part)
            sheet.name = name[1].strip() if name else ""
            sheet.is_hidden |= bool(re.search(r"<x:Visible>Sheet(Very)?Hidden", part))
    return sheets


def _is_cut_short(text: str) -> bool:
    """A browser would show half a table, or half a number, as if it were all."""
    text = text.lower()
    opened = max(text.rfind("<tr"), text.rfind("<table"))
    is_closed = any(end in text[opened:] for end in ("</table", "</body", "</html"))
    return (opened >= 0 and not is_closed) or bool(re.search(r"</?[a-z][^<>]*\Z", text[-500:]))


class _Page:
    def __init__(self, root: Element) -> None:
        css = "".join(style.text or "" for style in root.iter("style"))
        # What is hidden only in print, or on a narrow screen, is there to be read.
        css = re.sub(r"@media[^{]*\{(?:[^{}]*\{[^{}]*\})*|<!--", "", css)
        rules = (rule.partition("{") for rule in css.split("}"))
        self.hidden_classes = {
            selector.strip()[1:]
            for selectors, _brace, body in rules
            for selector in selectors.split(",")
            if selector.strip().startswith(".") and _HIDING.search(body)
        }

    def hides(self, element: Element) -> bool:
        return (
            "hidden" in element.attrib
            or bool(_HIDING.search(element.get("style", "")))
            or not self.hidden_classes.isdisjoint(element.get("class", "").split())
        )

    def blocks(self, parent: Element, is_hidden: bool) -> list[Block]:
        blocks: list[Block] = []
        pieces: list[str] = []

        def end_line(hidden: bool) -> None:
            if text := re.sub(" +", " ", "".join(pieces)).strip():
                blocks.append(Paragraph(text, hidden))
            pieces.clear()

        def walk(element: Element, hidden: bool, is_verbatim: bool) -> None:
            def add(text: str | None) -> None:
                pieces.append(text or "" if is_verbatim else re.sub(r"\s", " ", text or ""))

            add(element.get("value") if _is_field(element) else element.text)
            for child in element:
                if child.tag == "table":
                    end_line(hidden)
                    blocks.extend(self.table(child, hidden or self.hides(child)))
                elif not isinstance(child.tag, str) or child.tag in _UNSEEN:
                    pass
                elif child.tag == "option" and "selected" not in child.attrib:
                    add(" ")
                elif _BREAKS.fullmatch(child.tag):
                    end_line(hidden)
                    walk(child, hidden or self.hides(child), is_verbatim or child.tag == "pre")
                    end_line(hidden or self.hides(child))
                else:
                    # A hidden span is kept: Excel puts there the end of a text that did not fit.
                    walk(child, hidden, is_verbatim)
                add(child.tail)

        walk(parent, is_hidden, False)
        end_line(is_hidden)
        return blocks

    def table(self, source: Element, is_hidden: bool) -> list[Block]:
        table, first = Table([]), 0
        for column in source.iterfind("colgroup/col"):
            last = min(first + count(column.get("span")), MOST_COLUMNS)
            if self.hides(column):
                table.hidden_columns.update(range(first, last))
            first = last
        for section in (
            *source.findall("thead"),
            *source.findall("tbody"),
            *source.findall("tfoot"),
        ):
            rows = section.findall("tr")
            for index, row in enumerate(rows):
                hidden = is_hidden or self.hides(section) or self.hides(row)
                cells = (cell for cell in row if cell.tag in ("td", "th"))
                boxes = [self.box(cell, len(rows) - index, hidden) for cell in cells]
                table.rows.append(Row(boxes, hidden))
        captions = source.iterfind("caption")
        return [*(line for caption in captions for line in self.blocks(caption, is_hidden)), table]

    def box(self, cell: Element, rows_left: int, is_hidden: bool) -> Box:
        is_hidden = is_hidden or self.hides(cell)
        blocks = self.blocks(cell, is_hidden)
        height = rows_left if cell.get("rowspan") == "0" else count(cell.get("rowspan"))
        stated = cell.get("x:num") or cell.get("sdval")
        value = _stated_value(text_of(blocks), stated) if stated else None
        return Box(blocks, count(cell.get("colspan")), min(height, rows_left), is_hidden, value)


def _is_field(element: Element) -> bool:
    return element.tag == "input" and element.get("type", "text").lower() in ("text", "number")


def _stated_value(shown: str, stated: str) -> Value | None:
    """Spreadsheets export a cell's number beside its text, which may be rounded, or a date."""
    try:
        number = float(stated)
    except ValueError:
        return None
    if plain := re.fullmatch(r"-?\d+(?:\.(\d+))?", shown.replace(",", ".").replace(" ", "")):
        if abs(float(plain[0]) - number) <= 10.0 ** -len(plain[1] or ""):
            return Value(number_text(number, "0" * len(shown) if shown.isdigit() else ""))
        if abs(float(re.sub("[, ]", "", shown)) - number) < 1:
            return Value(number_text(number))
    return (
        Value(shown, "date") if _DATE.fullmatch(shown) and (number > 366 or ":" in shown) else None
    )
