"""The body of a Word document, with tracked changes taken as accepted."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from labs.files.formats.flow import Block, Box, Paragraph, Row, Table, sheets_of, text_of
from labs.files.formats.sheets import Sheet, count
from labs.files.formats.trees import is_on

# `Fallback` repeats a text box for older programs; the tabs in `pPr` are tab stops.
_UNSEEN = {"del", "moveFrom", "Fallback", "pPr"}
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# The Symbol font's signs that change what a number or its unit means.
_SYMBOLS = {"2D": "−", "6D": "µ", "B0": "°", "B1": "±", "44": "Δ", "64": "δ"}


def read(root: Element) -> list[Sheet]:
    return sheets_of([block for body in root.iter("body") for block in _blocks(body)])


def _find(parent: Element, *tags: str) -> Iterator[Element]:
    """The outermost of these, through links, content controls and other wrappers."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif child.tag not in _UNSEEN:
            yield from _find(child, *tags)


def _blocks(parent: Element) -> Iterator[Block]:
    for element in _find(parent, "p", "tbl"):
        if element.tag == "tbl":
            yield Table([_row(row) for row in _find(element, "tr")])
            continue
        for text_box in _find(element, "txbxContent"):
            yield from _blocks(text_box)
        runs = [(run, text) for run in _find(element, "r") if (text := _text(run))]
        is_hidden = bool(runs) and all(_has(run, "rPr/vanish") for run, _ in runs)
        yield Paragraph("".join(text for _, text in runs), is_hidden)


def _text(run: Element) -> str:
    return "".join(map(_piece, run))


def _piece(element: Element) -> str:
    if element.tag == "sym":
        is_known = element.get("font") == "Symbol"
        return _SYMBOLS.get(element.get("char", "")[-2:].upper() if is_known else "", "□")
    return element.text or "" if element.tag == "t" else _SIGNS.get(element.tag, "")


def _has(element: Element, path: str) -> bool:
    return any(is_on(flag.get("val", "1")) for flag in element.iterfind(path))


def _setting(element: Element, path: str, unstated: str = "") -> str | None:
    return next((found.get("val", unstated) for found in element.iterfind(path)), None)


def _row(row: Element) -> Row:
    boxes = [Box(width=skipped)] if (skipped := count(_setting(row, "trPr/gridBefore"), 0)) else []
    for cell in _find(row, "tc"):
        box = Box(list(_blocks(cell)), count(_setting(cell, "tcPr/gridSpan")))
        box.continues_above = "continue" in (
            _setting(cell, f"tcPr/{name}", "continue") for name in ("vMerge", "vmerge")
        )
        written = [block for block in box.blocks if text_of([block])]
        box.is_hidden = all(isinstance(block, Paragraph) and block.is_hidden for block in written)
        if boxes and not written and _setting(cell, "tcPr/hMerge", "continue") == "continue":
            boxes[-1].width += box.width
        else:
            boxes.append(box)
    is_hidden = all(box.is_hidden for box in boxes if box.blocks)
    return Row(boxes, is_hidden and any(text_of(box.blocks) for box in boxes))
