"""The guides inside the product, and the links that lead to them."""

import re
from html import unescape
from urllib.parse import unquote, urljoin, urlsplit

import pytest
from django.conf import settings
from django.urls import reverse

from fixturelab.help import guides, topics
from tests.promises.surface import routes
from tests.support.classroom import Browser

pytestmark = [pytest.mark.django_db, pytest.mark.once]
LANGUAGES = ["ru", "en"]


def reader(language):
    browser = Browser()
    browser.cookies[settings.LANGUAGE_COOKIE_NAME] = language
    return browser


def opens(browser, address):
    response, anchor = browser.get(address), unquote(urlsplit(address).fragment)
    return response.status_code == 200 and (not anchor or f'id="{anchor}"' in response.text)


@pytest.fixture
def docs(tmp_path, monkeypatch):
    def forget():
        for cached in (guides.all_guides, guides.headings, guides.render_guide):
            cached.cache_clear()

    (tmp_path / "ru").mkdir()
    monkeypatch.setattr(guides, "docs_folder", lambda: tmp_path)
    forget()
    yield tmp_path
    forget()


def test_a_guide_opens_in_the_readers_language_without_signing_in():
    assert "Правила оценивания" in reader("ru").page("help")
    assert "Верен ли расчет?" in reader("ru").page("help-page", "marking")
    assert "Is the arithmetic right?" in reader("en").page("help-page", "marking")
    assert "Верен ли расчет?" in reader("en").page("help-page", "marking", **{"in": "ru"})
    assert "только на английском" in reader("ru").page("help-page", "api")
    assert reader("ru").get("/help/architecture/").status_code == 404


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_link_in_the_help_opens(language):
    browser, waiting, seen = reader(language), {"/help/"}, set()
    while waiting:
        address = waiting.pop()
        seen.add(address)
        assert opens(browser, address), address
        text = browser.get(address).text.partition("<main")[2]
        assert not re.search(r"<[^>]* style=|<script", text), address
        links = {urljoin(address, unescape(href)) for href in re.findall(r'href="(.*?)"', text)}
        waiting |= {link for link in links if not urlsplit(link).netloc} - seen
    assert len(seen) > len(guides.all_guides())


def test_every_link_in_a_guides_source_names_a_file():
    for guide in guides.all_guides().values():
        words = (word for token in guide.tokens() for word in token.children or ())
        links = (urlsplit(word.attrs["href"]) for word in words if word.type == "link_open")
        for path in (link.path for link in links if not link.netloc):
            assert ((guides.docs_folder() / guide.path).parent / path).exists(), (guide, path)


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_topic_exists(language):
    browser, named = reader(language), [*topics.TOPICS, *topics.FOR_STUDENTS.values()]
    assert [topic for topic in named if not opens(browser, topics.address_of(topic))] == []


def test_each_name_in_the_table_of_topics_stands_for_a_route():
    names = [f"{name}-" for name in routes()]
    listed = " ".join(topics.TOPICS.values()).split()
    assert [word for word in listed if not any(n.startswith(f"{word}-") for n in names)] == []


def test_a_page_links_to_its_own_help(room):
    work = room.assign()[0]
    student, instructor = Browser(work.student), Browser(room.instructor)
    assert 'href="/help/student/#doing-a-lab"' in student.page("work-manual", work.pk)
    assert 'href="/help/student/"' in student.page("home")
    assert 'href="/help/instructor/"' in instructor.page("home")
    assert 'href="/help/student/#signing-in"' in Browser().page("login")
    assert f'href="{reverse("help")}"' in student.get("/nowhere/").text


def test_a_new_file_is_served_and_a_link_to_what_is_not_becomes_text(docs):
    (docs / "new.md").write_text("# New\n## Keys\n## Keys\n")
    (docs / "ru" / "new.md").write_text(
        "# Новое\n## Клавиши\n<kbd>A</kbd> [код](../../x.py), [тут](../new.md#keys) ![схема](a.png)\n"
        "## Клавиши\n| a |\n|--:|\n| 1 |\n"
    )
    assert "Новое" in reader("ru").page("help")
    page = reader("ru").page("help-page", "new")
    assert '<kbd>A</kbd> код, <a href="/help/new/?in=en#keys">тут</a> схема' in page
    assert '<h2 id="клавиши-1"><span id="keys-1"></span>' in page
    assert "<td>1</td>" in page
