"""Theory as Markdown with $TeX$, to blocks and back. Raw HTML and links stay text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import count
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.labfile import values
from labs.labfile.faults import FieldError
from labs.labfile.pictures import Photo, Pictures
from labs.worksheet.blocks import Block, Fixed, Formula, Heading, Text
from labs.worksheet.display import Words, message_code
from labs.worksheet.parts import Listing, Paragraph, Subheading, TableCell, Tabulation
from labs.worksheet.typeset import EMPHASIS

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

MOST_BLOCKS, MOST_PICTURES, MOST_TABLE_CELLS = 1000, 40, 3000
ORIGINAL = "original-"
_FORMULA = re.compile(r"\$\$([^$]+)\$\$|\$([^$\n]+(?:\n[^$\n]+)?)\$")
# A formula stands aside while Markdown is read, or its _ and * would be taken for emphasis.
_STAND_IN = re.compile("\ue004(\\d+)\ue005")
_TABLE_CAPTION = re.compile(r"(?:Таблица|Table): (.+)")


def originals(theory: Sequence[Block]) -> dict[str, Block]:
    """What Markdown cannot say, such as a drawing made from the data, by a name that stands for it."""
    named: dict[str, Block] = {}
    for block in (block for block in theory if _as_text(block) is None):
        name = ORIGINAL + message_code(_caption(block))[1:]
        while name in named:
            name += "+"
        named[name] = block
    return named


def _caption(block: Block) -> Words:
    holder = getattr(block, "part", block)
    return getattr(holder, "caption", "") or gettext_lazy("Depends on the variant")


def _as_text(block: Block) -> str | None:
    if isinstance(block, Formula) and not hasattr(block.source, "formula"):
        return "\n\n".join(filter(None, (str(block.lead), f"$${block.source}$$")))
    part = block.part if isinstance(block, Fixed) else None
    if isinstance(part, Paragraph | Subheading):
        return "## " * isinstance(part, Subheading) + str(part.text)
    if isinstance(part, Listing):
        marks = ("-" if part.dashes else f"{number}." for number in count(1))
        return "\n".join(f"{next(marks)} {item}" for item in part.items)
    return None


def as_markdown(theory: Sequence[Block]) -> str:
    names = {id(block): name for name, block in originals(theory).items()}
    text = "\n\n".join(_as_text(b) or f"![{_caption(b)}]({names.get(id(b))})" for b in theory)
    stars = dict.fromkeys(EMPHASIS["strong"], "**") | dict.fromkeys(EMPHASIS["em"], "*")
    return text.translate(str.maketrans(stars))


class _Reader:
    def __init__(self, pictures: Pictures, kept: Mapping[str, Block]) -> None:
        self.pictures, self.kept = pictures, kept
        self.formulas: list[tuple[str, bool]] = []
        self.blocks: list[Block] = []

    def set_aside(self, formula: re.Match[str]) -> str:
        self.formulas.append((values.tex(formula[1] or formula[2]), bool(formula[1])))
        return f"\ue004{len(self.formulas) - 1}\ue005"

    def _formula(self, number: str) -> tuple[str, bool]:
        return self.formulas[int(number)] if int(number) < len(self.formulas) else ("", False)

    def words(self, text: str) -> str:
        text = text.replace("$", "\ufe69")
        return _STAND_IN.sub(lambda found: f"${self._formula(found[1])[0]}$", text).strip()

    def _pieces(self, node: SyntaxTreeNode) -> Iterator[str | Block]:
        if node.type == "image":
            yield self._picture(str(node.attrs["src"]), self.words(node.content))
        elif node.children:
            opening, closing = EMPHASIS.get(node.type, ("", ""))
            yield opening
            for child in node.children:
                yield from self._pieces(child)
            address = str(node.attrs.get("href", ""))
            yield (
                f" ({address})"
                if address and node.markup != "autolink"
                else closing or " " * node.block
            )
        else:
            yield " " if node.type.endswith("break") else node.content

    def flat(self, node: SyntaxTreeNode) -> str:
        return self.words(
            " ".join("".join(p for p in self._pieces(node) if isinstance(p, str)).split())
        )

    def _picture(self, name: str, caption: str) -> Block:
        if name in self.kept:
            return self.kept[name]
        if name.startswith(ORIGINAL) and self.kept:
            # A later release may have dropped that drawing.
            return Photo(caption, None)
        if name not in self.pictures:
            raise values.unknown(_("There is no picture “%s”."), name, self.pictures)
        return Photo(caption or gettext_lazy("Illustration"), self.pictures[name])

    def paragraph(self, node: SyntaxTreeNode) -> None:
        """A picture, or a formula in double dollar signs, ends the text before it."""
        text = ""
        for piece in [*self._pieces(node), None]:
            if isinstance(piece, str):
                text += piece
                continue
            start = 0
            for found in _STAND_IN.finditer(text):
                source, stands_alone = self._formula(found[1])
                if stands_alone:
                    self._text(text[start : found.start()])
                    self.blocks.append(Formula(source))
                    start = found.end()
            self._text(text[start:])
            self.blocks += [piece] if piece else []
            text = ""

    def _text(self, text: str) -> None:
        if text.strip(" .,;"):
            self.blocks.append(Text(self.words(text)))

    def table(self, node: SyntaxTreeNode) -> None:
        lines = [row.children for part in node.children for row in part.children]
        if sum(map(len, lines)) > MOST_TABLE_CELLS:
            raise FieldError(_("A table here holds at most %d cells.") % MOST_TABLE_CELLS)
        headings, *rows = ([self.flat(cell) for cell in line] for line in lines)
        caption: Words = gettext_lazy("Reference data")
        before = getattr(self.blocks[-1], "part", None) if self.blocks else None
        if isinstance(before, Paragraph) and (named := _TABLE_CAPTION.fullmatch(str(before.text))):
            caption = named[1]
            self.blocks.pop()
        body = [[TableCell(text, prose=True) for text in row] for row in rows]
        self.blocks.append(Fixed(Tabulation(caption, headings, body, key_columns=[0])))

    def read(self, node: SyntaxTreeNode) -> None:
        if node.type == "heading":
            self.blocks.append(Heading(self.flat(node)))
        elif node.type in ("bullet_list", "ordered_list"):
            items = [self.flat(item) for item in node.children]
            self.blocks.append(Fixed(Listing(items, dashes=node.type == "bullet_list")))
        elif node.type in ("fence", "code_block"):
            self.blocks += [
                Text(self.words(line)) for line in node.content.splitlines() if line.strip()
            ]
        elif node.type in ("paragraph", "table"):
            getattr(self, node.type)(node)
        else:
            for child in node.children:
                self.read(child)


@cache
def _parser() -> MarkdownIt:
    """Loaded on first use, since every process imports this module with the models."""
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    # A picture's name is looked up here and never fetched, so it needs no quoting.
    parser.normalizeLink = lambda url: url  # type: ignore[method-assign]
    return parser


def read_markdown(
    source: str, pictures: Pictures, kept: Mapping[str, Block] | None = None
) -> list[Block]:
    from markdown_it.tree import SyntaxTreeNode

    reader = _Reader(pictures, kept or {})
    source = _FORMULA.sub(reader.set_aside, re.sub("[\ue004\ue005]", "", source))
    try:
        reader.read(SyntaxTreeNode(_parser().parse(source)))
    except RecursionError:
        raise FieldError(_("The text is nested too deeply.")) from None
    photos = sum(isinstance(block, Photo) for block in reader.blocks)
    if len(reader.blocks) > MOST_BLOCKS or photos > MOST_PICTURES:
        message = _("A theory holds at most %(blocks)d paragraphs and %(pictures)d pictures.")
        raise FieldError(message % {"blocks": MOST_BLOCKS, "pictures": MOST_PICTURES})
    return reader.blocks
