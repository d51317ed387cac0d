"""The interface is complete in Russian, as it is in English."""

import ast
import io
import re
from collections import defaultdict
from pathlib import Path

import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.pofile import read_po
from django.conf import settings
from django.utils.translation.template import templatize

ROOT = Path(__file__).parent.parent.parent
CORE = ROOT / "fixturelab" / "locale"
KEYWORDS = DEFAULT_KEYWORDS | {
    "gettext_lazy": None,
    "gettext_noop": None,
    "pgettext_lazy": ((1, "c"), 2),
}


def translations(locale):
    with (locale / "ru/LC_MESSAGES/django.po").open("rb") as file:
        messages = [message for message in read_po(file) if message.id and not message.fuzzy]
    return {(m.context, m.id): m.string for m in messages}


def marked(file):
    source = file.read_text()
    if file.suffix == ".html":
        source = re.sub(r"(?m)^\s+", "", templatize(source))
    found = extract("python", io.BytesIO(source.encode()), KEYWORDS)
    return {(context, message) for _line, message, _comments, context in found}


def sources(locale):
    if locale != CORE:
        return locale.parent.rglob("*.py")
    folders = ("fixturelab", "labs", "reports", "instruments")
    code = [
        f for folder in folders for f in (ROOT / folder).rglob("*.py") if "catalog" not in f.parts
    ]
    return [*code, *(ROOT / "templates").rglob("*.html")]


@pytest.mark.parametrize("locale", settings.LOCALE_PATHS, ids=lambda path: path.parent.name)
def test_every_message_has_its_russian_and_none_is_left_over(locale):
    russian = translations(locale)
    assert set().union(*map(marked, sources(locale))) == set(russian)
    for (_context, english), text in russian.items():
        english, text = (english[1], text[-1]) if isinstance(text, tuple) else (english, text)
        assert text, english
        assert sorted(re.findall(r"%(?:\(\w+\))?[sd]", text)) == sorted(
            re.findall(r"%(?:\(\w+\))?[sd]", english)
        )


@pytest.mark.parametrize("locale", settings.LOCALE_PATHS, ids=lambda path: path.parent.name)
def test_no_message_hides_from_the_extractor_in_an_f_string(locale):
    trees = (ast.parse(file.read_text()) for file in sources(locale) if file.suffix == ".py")
    strings = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.JoinedStr))
    calls = (node for string in strings for node in ast.walk(string) if isinstance(node, ast.Call))
    marks = (call.args[0] for call in calls if getattr(call.func, "id", "") == "_")
    used = {(None, mark.value) for mark in marks if isinstance(mark, ast.Constant)}
    assert used <= set(translations(locale))


@pytest.mark.parametrize("locale", settings.LOCALE_PATHS, ids=lambda path: path.parent.name)
def test_no_message_has_an_escape_that_xgettext_leaves_unread(locale):
    # `make messages` would take it for a new message, and drop its Russian.
    escape = re.compile(r"(?<!\\)\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|N\{)")
    messages = {message for _context, message in translations(locale)}
    for file in sources(locale):
        source = file.read_text()
        if file.suffix == ".py" and escape.search(source):
            for node in ast.walk(ast.parse(source)):
                if isinstance(node, ast.Constant) and node.value in messages:
                    assert not escape.search(ast.get_source_segment(source, node)), file


def test_catalogues_agree_on_the_messages_they_share():
    # Django merges the catalogues, so only one translation of a message would ever be shown.
    meanings = defaultdict(set)
    for locale in settings.LOCALE_PATHS:
        for key, text in translations(locale).items():
            meanings[key].add(text)
    assert {key: texts for key, texts in meanings.items() if len(texts) > 1} == {}
