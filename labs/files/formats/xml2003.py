"""Excel 2003 XML, which portals save under the name of XLS."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from labs.files.formats.sheets import Sheet, Value, count, number_text
from labs.files.formats.trees import is_on, is_zero

_NAMED_DATES = {
    "General Date": "dd.mm.yyyy h:mm",
    "Short Date": "dd.mm.yyyy",
    "Medium Date": "dd.mmm.yy",
    "Long Date": "d mmmm yyyy",
    "Short Time": "h:mm",
    "Medium Time": "h:mm AM/PM",
    "Long Time": "h:mm:ss",
}


def read(root: Element) -> Iterator[Sheet]:
    codes = {
        style.get("ID"): number_format.get("Format", "")
        for style in root.iter("Style")
        for number_format in style.iterfind("NumberFormat")
    }
    for source in root.iterfind("Worksheet"):
        is_hidden = "Hidden" in source.findtext("WorksheetOptions/Visible", "")
        sheet = Sheet(source.get("Name", ""), is_hidden)
        for index, number, column in _placed(source, "Table/Column", "Span"):
            if is_on(column.get("Hidden")) or is_zero(column.get("Width")):
                sheet.hide_columns(index, number)
        for row, number, cells in _placed(source, "Table/Row", "Span"):
            if is_on(cells.get("Hidden")) or is_zero(cells.get("Height")):
                sheet.hide_rows(row, number)
            for index, width, cell in _placed(cells, "Cell", "MergeAcross"):
                sheet.put(row, index, _value(cell, codes.get(cell.get("StyleID", "Default"), "")))
                sheet.merge(row, index, count(cell.get("MergeDown"), 0) + 1, width)
        yield sheet


def _placed(parent: Element, path: str, further: str) -> Iterator[tuple[int, int, Element]]:
    """Each element with its index and extent. It follows the last, unless it names an index."""
    index = 0
    for element in parent.iterfind(path):
        if element.get("Index"):
            index = count(element.get("Index")) - 1
        extent = count(element.get(further), 0) + 1
        yield index, extent, element
        index += extent


def _value(cell: Element, code: str) -> Value:
    data = cell.find("Data")
    text, kind = ("", None) if data is None else ("".join(data.itertext()), data.get("Type"))
    if not text.strip():
        formula = cell.get("Formula")
        return Value(formula, "formula") if formula and kind != "String" else Value()
    if kind == "DateTime":
        return Value(text, "date", _NAMED_DATES.get(code, code) or "General")
    if kind == "Boolean":
        return Value(str(is_on(text)))
    if kind == "Number":
        try:
            return Value(number_text(float(text), code))
        except ValueError:
            return Value(text)
    return Value(text, "error" if kind == "Error" else "")
