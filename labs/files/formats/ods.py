"""OpenDocument spreadsheets, zipped or flat."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from labs.files.formats.sheets import RefusedError, Sheet, Value, clean, count, number_text


def read(root: Element) -> Iterator[Sheet]:
    body = next(root.iter("spreadsheet"), None)
    if body is None:
        raise RefusedError("format")
    hidden_styles = {
        style.get("name")
        for style in root.iter("style")
        if style.find("table-properties[@display='false']") is not None
    }
    for table in body.iterfind("table"):
        is_hidden = table.get("style-name", "") in hidden_styles or table.get("display") == "false"
        sheet = Sheet(table.get("name", ""), is_hidden)
        for first, number, column in _lines(table, "table-column", "number-columns-repeated"):
            if column.get("visibility", "visible") != "visible":
                sheet.hide_columns(first, number)
        for first, number, row in _lines(table, "table-row", "number-rows-repeated"):
            if row.get("visibility", "visible") != "visible":
                sheet.hide_rows(first, number)
            _put_rows(sheet, range(first, first + number), row)
        yield sheet


def _lines(table: Element, tag: str, repeats: str) -> Iterator[tuple[int, int, Element]]:
    first = 0
    for line in _through_groups(table, tag):
        number = count(line.get(repeats))
        yield first, number, line
        first += number


def _through_groups(parent: Element, tag: str) -> Iterator[Element]:
    for child in parent:
        if child.tag == tag:
            yield child
        elif child.tag.endswith(("-group", "-rows", "-columns")):
            yield from _through_groups(child, tag)


def _put_rows(sheet: Sheet, rows: range, source: Element) -> None:
    first = 0
    for cell in source:
        if not cell.tag.endswith("table-cell"):
            continue
        value, number = _value(cell), count(cell.get("number-columns-repeated"))
        spans = count(cell.get("number-rows-spanned")), count(cell.get("number-columns-spanned"))
        if value.text or value.flaw:
            for row in rows:
                for column in range(first, first + number):
                    sheet.put(row, column, value)
                    sheet.merge(row, column, *spans)
        else:
            sheet.merge(rows[0], first, *spans)
        first += number


def _value(cell: Element) -> Value:
    shown = clean("\n".join(_text(child) for child in cell if child.tag in ("p", "h", "list")))
    kind, formula = cell.get("value-type"), cell.get("formula")
    if cell.get("calcext:value-type") == "error":
        return Value(shown or "#N/A", "error")
    if kind in ("date", "time"):
        return Value(shown or cell.get(f"{kind}-value", ""), "date")
    stored = cell.get("value")
    if kind in ("float", "percentage", "currency") and stored and not shown.startswith("#"):
        return Value(number_text(float(stored), "0" * len(shown) if shown.isdigit() else ""))
    shown = shown or clean(cell.get("string-value") or cell.get("boolean-value") or "")
    # LibreOffice writes an empty paragraph, and no type, for a formula that gave "".
    if formula and not shown and kind != "string" and cell.find("p") is None:
        return Value(formula.removeprefix("of:"), "formula")
    return Value(shown)


def _text(element: Element) -> str:
    own = {"s": " ", "tab": " ", "line-break": "\n"}.get(element.tag, element.text or "")
    return own + "".join(_text(child) + (child.tail or "") for child in element)
