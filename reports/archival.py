"""What PDF/A forbids and WeasyPrint would write all the same."""

import re
from collections.abc import Callable

# A picture may not ask the viewer to smooth it.
STYLE = "img, svg { image-rendering: crisp-edges }"
# No glyph may stand for either of these, and they show nothing.
_UNMAPPABLE = re.compile("[\ufeff\ufffe]")
_UNUSUAL = re.compile("[^\t\n\r -~А-я]")


def spell_out_undrawable(html: str, can_draw: Callable[[str], bool]) -> str:
    """The “missing glyph” box is forbidden, so a character that no font has is named by its code."""
    html = _UNMAPPABLE.sub("", html)
    missing = [char for char in set(_UNUSUAL.findall(html)) if not can_draw(char)]
    return html.translate({ord(char): f"[U+{ord(char):04X}]" for char in missing})
