"""A small subset of TeX, set as MathML for browsers and as HTML for WeasyPrint.

WeasyPrint misdraws MathML, and glyph-outline renderers take longer than the rest of a report.
The subset: `_`, `^`, `{}`, `\\frac`, `\\sqrt`, `\\bar`, `\\left` `\\right`, `\\text`, `\\quad`, and
function names such as `\\sin`. Greek letters and signs are typed as themselves.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from labs.worksheet.display import Words, in_russian
from labs.worksheet.svg import text_width

_TOKEN = re.compile(
    r"\\text\{(?:\\.|[^\\}])*\}|\\(?:left|right).|\\[a-z]+|[0-9]+(?:[.,][0-9]+)?"
    r"|[⁻⁰¹²³⁴-⁹]+|[A-Za-z]+|[А-Яа-яЁё][А-Яа-яЁё.]*|\S",
    re.DOTALL,
)
_RUSSIAN_NAMES = {"tan": "tg", "arctan": "arctg", "and": "и", "or": "или"}
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_SPACED = "=+−±≤≥<>≈≠→"
# A line would otherwise break at any box, such as between a factor and its root.
_JOIN = "\u2060"
_ARITY = {r"\frac": 2, r"\sqrt": 1, r"\bar": 1}


@dataclass(frozen=True)
class Node:
    tag: str
    text: str = ""
    children: tuple["Node", ...] = ()

    @property
    def is_tall(self) -> bool:
        return self.tag == "frac" or any(child.is_tall for child in self.children)


_NOTHING = Node("row")


class _Parser:
    def __init__(self, tex: str, russian: bool) -> None:
        self.tokens = _TOKEN.findall(tex)[::-1]
        self.names = _RUSSIAN_NAMES if russian else {}

    def row(self) -> Node:
        items: list[Node] = []
        while self.tokens and not self.tokens[-1].startswith(("}", r"\right")):
            if self.tokens[-1] in ("_", "^") and items:
                slot = 1 if self.tokens.pop() == "_" else 2
                base = items.pop()
                free = base.tag == "scripts" and base.children[slot] is _NOTHING
                parts = list(base.children) if free else [base, _NOTHING, _NOTHING]
                parts[slot] = self.atom()
                items.append(Node("scripts", children=tuple(parts)))
            elif self.tokens[-1][0] in "⁻⁰¹²³⁴⁵⁶⁷⁸⁹" and items:
                power = Node("number", self.tokens.pop().translate(_LOWERED))
                items.append(Node("scripts", children=(items.pop(), _NOTHING, power)))
            else:
                item = self.atom()
                unary = item.tag == "sign" and (not items or items[-1].tag in ("sign", "mark"))
                items.append(Node("unary", item.text) if unary and item.text in "+−±" else item)
        return Node("row", children=tuple(items))

    def atom(self) -> Node:
        token = self.tokens.pop() if self.tokens else ""
        if token == "{" or token.startswith(r"\left"):
            inner = self.row()
            closing = self.tokens.pop() if self.tokens else " "
            return inner if token == "{" else Node("fence", token[-1] + closing[-1], (inner,))
        if token in _ARITY:
            return Node(token[1:], children=tuple(self.atom() for _ in range(_ARITY[token])))
        if token.startswith(r"\text{"):
            return Node("text", re.sub(r"\\(.)", r"\1", token[6:-1]))
        if token == r"\quad":
            return Node("text", "\u2003")
        if token.startswith("\\"):
            name = self.names.get(token[1:], token[1:])
            return Node("sign" if token in (r"\and", r"\or") else "function", name)
        if token[:1].isdigit():
            return Node("number", token)
        if token.isascii() and token.isalpha():
            return Node("text" if token in ("max", "min") else "variable", token)
        if token[:1].isalpha() or token in "]′″°%…—":
            return Node("text", token)
        token = token.replace("-", "−")
        if token in _SPACED:
            return Node("sign", token)
        return Node("text" if token in ")|" else "mark", token)


@lru_cache(maxsize=4096)
def _parse(tex: str, russian: bool) -> Node:
    return _Parser(tex, russian).row()


def _mathml(node: Node) -> str:
    text, parts = escape(node.text), [_mathml(child) for child in node.children]
    match node.tag:
        case "row":
            return f"<mrow>{''.join(parts)}</mrow>"
        case "frac" | "sqrt":
            return f"<m{node.tag}>{''.join(parts)}</m{node.tag}>"
        case "bar":
            return f'<mrow class="overline">{parts[0]}</mrow>'
        case "scripts":
            has = [child is not _NOTHING for child in node.children]
            tag = "msubsup" if all(has) else "msub" if has[1] else "msup"
            return f"<{tag}>{''.join(p for p, h in zip(parts, has, strict=True) if h)}</{tag}>"
        case "fence":
            stretch = "" if node.is_tall else ' stretchy="false"'
            left, right = (f"<mo{stretch}>{escape(bracket)}</mo>" for bracket in node.text)
            return f"<mrow>{left}{parts[0]}{right}</mrow>"
        case "number":
            return f"<mn>{text}</mn>"
        case "variable":
            # Italic from the text face: few machines have a font with the mathematical alphabet.
            return f'<mi mathvariant="normal" class="variable">{text}</mi>'
        case "function":
            return f'<mo lspace="0" rspace="0.15em">{text}</mo>'
        case "sign":
            return f'<mo lspace="0.25em" rspace="0.25em">{text}</mo>'
    return f"<mtext>{text.replace(' ', '&#160;')}{'&#160;' if node.text in ',;' else ''}</mtext>"


def _boxed(classes: str, inside: str) -> str:
    return f'{_JOIN}<span class="{classes}">{inside}</span>{_JOIN}'


def _html(node: Node) -> str:
    text, parts = escape(node.text), [_html(child) for child in node.children]
    match node.tag:
        case "row":
            return "".join(parts).replace(f" {_JOIN}", " ")
        case "frac":
            tall = "".join(f" tall-{n}" for n, child in enumerate(node.children) if child.is_tall)
            return _boxed(f"frac{tall}", f"<span>{parts[0]}</span><span>{parts[1]}</span>")
        case "sqrt" | "bar":
            return _boxed(node.tag, parts[0])
        case "scripts":
            base, sub, sup = parts
            if sub and sup:
                under, over = (text_width(_flat(c), 1, verbatim=True) for c in node.children[1:])
                room = f"padding-right: {max(0, over - under):.2f}em"
                pair = f'<sup class="over">{sup}</sup>{_JOIN}<sub style="{room}">{sub}</sub>'
                return base + _JOIN + pair
            high = ' class="high"' if node.children[0].is_tall else ""
            return base + (sub and f"<sub>{sub}</sub>") + (sup and f"<sup{high}>{sup}</sup>")
        case "fence" if node.is_tall or node.text[0] == "⌊":
            shape = {"(": "round", "|": "bars", "⌊": "floor"}.get(node.text[0], "square")
            return _boxed(f"fence {shape}", parts[0])
        case "fence":
            return f"{escape(node.text[0])}{_JOIN}{parts[0]}{escape(node.text[1])}"
        case "variable":
            return f"<i>{text}</i>"
        case "function":
            return f"{text}\u202f"
        case "sign":
            # A long formula breaks after a sign, as Russian print has it.
            return f"\u00a0{text} "
    return f"{text} " if node.text in (",", ";") else text


def mathml(tex: Words, *, block: bool = False) -> SafeString:
    tree = _parse(str(tex), in_russian())
    if not block:
        return mark_safe(f"<math>{_mathml(tree)}</math>")
    # Browsers never wrap MathML, so each side of a relation is a formula of its own.
    pieces: list[list[Node]] = [[]]
    for node in tree.children:
        if node.text in ("=", "≤", "≥", "\u2003"):
            pieces.append([])
        pieces[-1].append(node)
    rows = (_mathml(Node("row", children=tuple(piece))) for piece in pieces)
    return mark_safe("".join(f'<math displaystyle="true">{row}</math>' for row in rows))


def html(tex: Words) -> SafeString:
    return mark_safe(_html(_parse(str(tex), in_russian())))


def text_html(text: Words) -> SafeString:
    """Anyone's text for print. The face has no raised minus, so a negative power becomes markup."""
    raised = re.sub(
        "⁻[⁰¹²³⁴-⁹]+", lambda m: f"<sup>{m[0].translate(_LOWERED)}</sup>", escape(str(text))
    )
    return mark_safe(raised)


def plain(tex: Words) -> str:
    """A symbol as bare text, for a spreadsheet header or a screen reader: `D_{max}` gives Dmax."""
    return _flat(_parse(str(tex), in_russian()))


def plain_prose(text: Words) -> str:
    return "".join(plain(p) if i % 2 else p for i, p in enumerate(str(text).split("$")))


def _flat(node: Node) -> str:
    return "".join(map(_flat, node.children)) if node.children else node.text


def prose(text: Words, math: Callable[[str], SafeString] = html) -> SafeString:
    """An author's sentence, with formulas between dollar signs. Never for users' text."""
    pieces = str(text).split("$")
    return mark_safe("".join(math(p) if i % 2 else escape(p) for i, p in enumerate(pieces)))
