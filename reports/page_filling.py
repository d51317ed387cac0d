"""What would leave half a page blank before it is made to fit, or to begin, there instead."""

from itertools import pairwise
from typing import Any

MOST_BLANK, SMALLEST_SCALE = 0.5, 0.6
SPARE_PX = 16


def _body(page: Any) -> Any:
    return next(box for box in page._page_box.descendants() if box.element_tag == "body")


def _blank(page: Any) -> float:
    sheet, boxes = page._page_box, [box for box in _body(page).children if box.is_in_normal_flow()]
    ends = (box.position_y + box.margin_height() for box in boxes)
    return float(sheet.content_box_y() + sheet.height - max(ends, default=sheet.content_box_y()))


def _style_to_shrink(figure: Any, blank: float) -> str:
    """CSS cannot float a figure past text."""
    picture = next(box for box in figure.descendants() if box.element_tag == "img")
    height = picture.height - (figure.margin_height() - blank) - SPARE_PX
    if SMALLEST_SCALE * picture.height <= height < picture.height:
        return f"#{figure.element.get('id')} img {{ max-height: {height:.0f}px !important }}"
    return ""


def style_to_fill(document: Any) -> str:
    """CSS for the first page that needs it; none if all is well."""
    for page, following in pairwise(document.pages):
        first = next((box for box in _body(following).children if box.is_in_normal_flow()), None)
        if first is None or (blank := _blank(page)) <= MOST_BLANK * page._page_box.height:
            continue
        if first.element.get("class") == "ending" and first.style["break_inside"] == "avoid":
            return ".ending { break-inside: auto !important }"
        is_figure = first.element_tag == "figure" and first.element.get("id")
        if is_figure and (style := _style_to_shrink(first, blank)):
            return style
    return ""
