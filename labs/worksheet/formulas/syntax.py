"""From a formula's text to its tree. Nothing is ever run, and size and depth are bounded."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from labs.worksheet.display import shorten
from labs.worksheet.numbers import tidy

LONGEST_FORMULA, DEEPEST_FORMULA = 2000, 50
COMPARISONS = ("<", "<=", ">", ">=", "=", "<>")
_SPELLINGS = {
    **dict.fromkeys("·×⋅∙", "*"),
    **{"÷": "/", "**": "^", "≤": "<=", "≥": ">=", "≠": "<>", "π": "pi"},
}
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<number>(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<name>π|[A-Za-z_][A-Za-z0-9_]*)
      | (?P<text>"[^"]*")
      | (?P<sign><=|>=|<>|\*\*|[-+*/^()<>=;·×⋅∙÷≤≥≠√²³])
      | (?P<stray>[^\W\d]+|.))""",
    re.VERBOSE,
)
# On a Russian layout the point and comma keys type ю and б.
_LAYOUT_POINT = re.compile(r"(?<=[0-9])[юЮбБ](?=[0-9])")


class FormulaError(ValueError):
    """The message is for the person who typed the formula."""


class Token(NamedTuple):
    kind: str
    text: str
    place: int


@dataclass(frozen=True)
class Node:
    """An `operation` has its sign or word as `text`. A `chain` joins its operands by `signs`."""

    kind: Literal["number", "name", "text", "call", "operation", "chain"]
    text: str = ""
    operands: tuple["Node", ...] = ()
    signs: tuple[str, ...] = ()

    def walk(self) -> Iterator["Node"]:
        yield self
        for operand in self.operands:
            yield from operand.walk()


def parse_formula(text: str) -> Node:
    """A leading `=`, as in a spreadsheet, is passed over."""
    if len(text) > LONGEST_FORMULA:
        raise FormulaError(_("A formula holds at most %d characters.") % LONGEST_FORMULA)
    parser = _Parser(_LAYOUT_POINT.sub(",", tidy(text)))
    parser.take("=")
    tree = parser.either()
    if parser.next.kind != "end":
        raise parser.unexpected()
    return tree


def _tokens(text: str) -> Iterator[Token]:
    for match in _TOKEN.finditer(text):
        kind = match.lastgroup or ""
        word = _SPELLINGS.get(match[kind], match[kind])
        if kind == "name" and word.lower() in ("and", "or", "not"):
            kind, word = "sign", word.lower()
        yield Token(kind, word, match.start(match.lastgroup or 0) + 1)
    yield Token("end", "", len(text) + 1)


class _Parser:
    """A method for each level of precedence, loosest first."""

    def __init__(self, text: str) -> None:
        self.waiting, self.depth = list(_tokens(text))[::-1], 0

    @property
    def next(self) -> Token:
        return self.waiting[-1]

    def take(self, *signs: str) -> str:
        return (
            self.waiting.pop().text if self.next.kind == "sign" and self.next.text in signs else ""
        )

    def unexpected(self) -> FormulaError:
        if self.next.kind == "end":
            return FormulaError(_("The formula ends too soon: a number or a bracket is missing."))
        values = {"text": shorten(self.next.text), "place": self.next.place}
        return FormulaError(_("“%(text)s” is out of place, at character %(place)d.") % values)

    def deeper(self, level: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > DEEPEST_FORMULA:
            raise FormulaError(_("A formula nests at most %d levels deep.") % DEEPEST_FORMULA)
        node = level()
        self.depth -= 1
        return node

    def chain(self, level: Callable[[], Node], *signs: str) -> Node:
        """Flat, so that a long sum is no deeper than a short one."""
        operands, found = [level()], []
        while sign := self.take(*signs):
            found.append(sign)
            operands.append(level())
        return Node("chain", operands=tuple(operands), signs=tuple(found)) if found else operands[0]

    def either(self) -> Node:
        return self.chain(self.both, "or")

    def both(self) -> Node:
        return self.chain(self.denial, "and")

    def denial(self) -> Node:
        if self.take("not"):
            return Node("operation", "not", (self.deeper(self.denial),))
        left = self.sum()
        sign = self.take(*COMPARISONS)
        return Node("operation", sign, (left, self.sum())) if sign else left

    def sum(self) -> Node:
        return self.chain(self.product, "+", "-")

    def product(self) -> Node:
        return self.chain(self.signed, "*", "/")

    def signed(self) -> Node:
        if sign := self.take("-", "+"):
            return Node("operation", sign, (self.deeper(self.signed),))
        base = self.atom()
        if raised := self.take("²", "³"):
            return Node("operation", "^", (base, Node("number", "2" if raised == "²" else "3")))
        return Node("operation", "^", (base, self.deeper(self.signed))) if self.take("^") else base

    def atom(self) -> Node:
        if self.take("√"):
            bracketed = self.next.text == "("
            return Node("call", "sqrt", (self.atom() if bracketed else self.deeper(self.atom),))
        if self.take("("):
            return self.closed(self.deeper(self.either))
        if self.next.kind not in ("number", "name", "text"):
            raise self.unexpected()
        kind, text, _place = self.waiting.pop()
        if kind == "number":
            return Node("number", text.replace(",", "."))
        if kind == "text":
            return Node("text", text[1:-1])
        if not self.take("("):
            return Node("name", text)
        arguments = [self.deeper(self.either)]
        while self.take(";"):
            arguments.append(self.deeper(self.either))
        return self.closed(Node("call", text.lower(), tuple(arguments)))

    def closed(self, inside: Node) -> Node:
        if not self.take(")"):
            raise self.unexpected()
        return inside
