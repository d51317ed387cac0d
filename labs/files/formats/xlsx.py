"""XLSX: calamine's values, with what only the sheets' XML tells.

openpyxl would need two passes, for formulas and for their values, and loads numpy as it starts.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from labs.files.formats import calamine
from labs.files.formats.sheets import Sheet, Value, count
from labs.files.formats.trees import is_on, is_zero, parse

# Excel writes these in the reader's own locale; here, as a Russian one does.
BUILT_IN_DATES = {
    14: "dd.mm.yyyy",
    15: "dd.mmm.yy",
    16: "dd.mmm",
    17: "mmm.yy",
    18: "h:mm AM/PM",
    19: "h:mm:ss AM/PM",
    20: "h:mm",
    21: "h:mm:ss",
    22: "dd.mm.yyyy h:mm",
    45: "mm:ss",
    47: "mm:ss",
}


def read(data: bytes, bundle: ZipFile, members: dict[str, str]) -> Iterator[Sheet]:
    def part(path: str) -> bytes:
        path = path.lower()
        return bundle.read(members[path[1:] if path.startswith("/") else _inside(path)])

    book, links = parse(part("workbook.xml")), parse(part("_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    paths = {sheet.get("name"): targets.get(sheet.get("id"), "") for sheet in book.iter("sheet")}
    codes = _format_codes(parse(part("styles.xml"))) if "xl/styles.xml" in members else {}
    is_stale = any(is_on(setting.get("fullCalcOnLoad")) for setting in book.iter("calcPr"))
    tabs = {count(view.get("activeTab"), 0) for view in book.iter("workbookView")}
    active = {name for tab, name in enumerate(paths) if tab in tabs}

    def complete(sheet: Sheet) -> calamine.Codes:
        sheet.is_active = sheet.name in active
        scan = _Scan(sheet, codes)
        for column in parse(part(paths[sheet.name]), scan.take_row).iter("col"):
            if is_on(column.get("hidden")) or is_zero(column.get("width")):
                first = count(column.get("min"))
                sheet.hide_columns(first - 1, count(column.get("max")) - first + 1)
        # Some libraries store 0 for every formula, and ask Excel to work them out on opening.
        if is_stale and not scan.has_results:
            for row, index, formula in scan.zeros:
                sheet.put(row, index, formula)
        return scan.codes

    return calamine.read(data, complete)


def _inside(path: str) -> str:
    return path if path.startswith("xl/") else f"xl/{path}"


def _format_codes(styles: Element) -> dict[str, str]:
    codes = {str(number): code for number, code in BUILT_IN_DATES.items()}
    for own in styles.iterfind("numFmts/numFmt"):
        codes[own.get("numFmtId", "")] = own.get("formatCode", "")
    used = (style.get("numFmtId", "") for style in styles.iterfind("cellXfs/xf"))
    return {str(index): codes[number] for index, number in enumerate(used) if number in codes}


class _Scan:
    def __init__(self, sheet: Sheet, codes_by_style: dict[str, str]) -> None:
        self.sheet, self.codes_by_style = sheet, codes_by_style
        self.row = -1
        self.codes: calamine.Codes = {}
        self.zeros: list[tuple[int, int, Value]] = []
        self.has_results = False

    def take_row(self, row: Element) -> None:
        self.row = count(row.get("r")) - 1 if row.get("r") else self.row + 1
        if is_on(row.get("hidden")) or is_zero(row.get("ht")):
            self.sheet.hide_rows(self.row)
        place = (self.row, -1)
        for cell in row.iterfind("c"):
            place = _place(cell.get("r", "")) or (self.row, place[1] + 1)
            if len(cell):
                self._take_cell(place, cell)

    def _take_cell(self, place: tuple[int, int], cell: Element) -> None:
        stored, formula, kind = cell.findtext("v"), cell.findtext("f"), cell.get("t")
        if code := self.codes_by_style.get(cell.get("s", "0")):
            self.codes[place] = code
        if kind == "e":
            self.sheet.put(*place, Value(stored or "#N/A", "error"))
        elif formula is not None and cell.find("is") is None:
            unworked = Value(f"={formula}", "formula")
            if stored is None or (not stored and kind != "str"):
                self.sheet.put(*place, unworked)
            elif stored == "0":
                self.zeros.append((*place, unworked))
            else:
                self.has_results = True


def _place(reference: str) -> tuple[int, int] | None:
    if not (match := re.fullmatch(r"([A-Z]+)(\d+)", reference.upper())):
        return None
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1
