"""Turning a Markdown guide into a page. Links between files become links between pages."""

import posixpath
import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

from django.conf import settings
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from markdown_it import MarkdownIt
from markdown_it.token import Token

FOLDERS = {"en": "", "ru": "ru"}
# These are about the source code, which an installed site does not have.
FOR_DEVELOPERS = {"architecture", "performance", "releases"}
_MARKDOWN = MarkdownIt("commonmark").enable("table")


@dataclass(frozen=True)
class Heading:
    level: int
    text: str
    anchor: str


@dataclass(frozen=True)
class Guide:
    name: str
    language: str

    @property
    def path(self) -> str:
        return posixpath.join(FOLDERS[self.language], f"{self.name}.md")

    @property
    def title(self) -> str:
        return next((heading.text for heading in headings(self)), self.name)

    @property
    def sections(self) -> list[Heading]:
        return [heading for heading in headings(self) if heading.level == 2]

    def tokens(self) -> list[Token]:
        return _MARKDOWN.parse((docs_folder() / self.path).read_text(encoding="utf-8"))


def docs_folder() -> Path:
    return Path(settings.ASSETS_DIR, "docs")


@cache
def all_guides() -> dict[str, Guide]:
    """By path within the docs folder."""
    found = (
        Guide(file.stem, language)
        for language, folder in FOLDERS.items()
        for file in sorted((docs_folder() / folder).glob("*.md"))
    )
    return {guide.path: guide for guide in found if guide.name not in FOR_DEVELOPERS}


def find_guide(name: str, language: str) -> Guide | None:
    """In English, if it has no translation."""
    wanted = (Guide(name, code) for code in (language, "en") if code in FOLDERS)
    return next((guide for guide in wanted if guide.path in all_guides()), None)


@cache
def headings(guide: Guide) -> list[Heading]:
    """With the anchors that GitHub gives them, so that one link works in both places."""
    tokens, found = guide.tokens(), []
    seen: Counter[str] = Counter()
    for index, token in enumerate(tokens):
        if token.type == "heading_open":
            words = tokens[index + 1].children or []
            text = "".join(word.content for word in words if word.type != "html_inline")
            slug = re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-")
            anchor = f"{slug}-{seen[slug]}" if seen[slug] else slug
            seen[slug] += 1
            found.append(Heading(int(token.tag[1]), text, anchor))
    return found


def _english_anchors(guide: Guide) -> dict[str, str]:
    """A translation answers to its original's anchors too, heading for heading."""
    own, original = headings(guide), headings(find_guide(guide.name, "en") or guide)
    if len(own) != len(original):
        return {}
    taken = {heading.anchor for heading in own}
    pairs = zip(own, original, strict=True)
    return {mine.anchor: theirs.anchor for mine, theirs in pairs if theirs.anchor not in taken}


def _address(href: str, guide: Guide, reader_language: str) -> str | None:
    """None for a file that is not served."""
    link = urlsplit(href)
    if link.scheme or link.netloc or not link.path:
        return href
    path = posixpath.normpath(posixpath.join(FOLDERS[guide.language], unquote(link.path)))
    target = all_guides().get(path)
    if target is None:
        return None
    is_usual = target == find_guide(target.name, reader_language)
    query = None if is_usual else {"in": target.language}
    return reverse("help-page", args=[target.name], query=query, fragment=link.fragment or None)


def _relink(words: list[Token], guide: Guide, reader_language: str) -> list[Token]:
    """A link to what is not served becomes its own text, and so does a picture."""
    kept, is_dropped = [], False
    for word in words:
        if word.type == "link_open":
            address = _address(str(word.attrs["href"]), guide, reader_language)
            word.attrs["href"], is_dropped = address or "", address is None
        if word.type == "image":
            kept += word.children or []
        elif not (is_dropped and word.type in ("link_open", "link_close")):
            kept.append(word)
    return kept


def _html(markup: str) -> Token:
    return Token("inline", "", 0, children=[Token("html_inline", "", 0, content=markup)])


@cache
def render_guide(guide: Guide, reader_language: str) -> SafeString:
    anchors, english = (heading.anchor for heading in headings(guide)), _english_anchors(guide)
    tokens = []
    for token in guide.tokens():
        # A column's alignment, which the content policy would refuse.
        token.attrs.pop("style", None)
        if token.children:
            token.children = _relink(token.children, guide, reader_language)
        if token.type == "table_open":
            tokens.append(_html('<div class="scroll" tabindex="0">'))
            token.attrs["class"] = "list"
        tokens.append(token)
        if token.type == "table_close":
            tokens.append(_html("</div>"))
        elif token.type == "heading_open":
            token.attrs["id"] = anchor = next(anchors)
            if anchor in english:
                tokens.append(_html(format_html('<span id="{}"></span>', english[anchor])))
    return SafeString(_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}))
