"""Static files under their hash, and compressed answers."""

import gzip
import re
from urllib.parse import urljoin

import pytest
from django.http import FileResponse, HttpResponse
from django.templatetags.static import static

from fixturelab.assets import tree
from fixturelab.web.compression import CompressText

pytestmark = pytest.mark.once
GZIP = {"Accept-Encoding": "gzip, deflate"}


def body(response):
    assert response.status_code == 200
    content = response.getvalue()
    return gzip.decompress(content) if response.get("Content-Encoding") else content


@pytest.fixture
def own_tree(settings, tmp_path):
    def forget():
        for cached in (tree.files, tree.version, tree.imports_of):
            cached.cache_clear()

    def write(texts):
        for name, text in texts.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text)
        forget()

    settings.STATICFILES_DIRS = [tmp_path]
    settings.STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.FileSystemFinder"]
    yield write
    forget()


def test_a_hashed_file_is_compressed_and_kept_for_good(client, db):
    response = client.get(static("site.js"), headers=GZIP)
    assert response["Content-Encoding"] == "gzip"
    assert response["Content-Type"] == "text/javascript; charset=utf-8"
    assert "immutable" in response["Cache-Control"]
    assert body(response) == tree.files()["site.js"].read_bytes()


@pytest.mark.parametrize("offer", ["", "identity", "br", "gzip;q=0", "gzip; q=0.0, br"])
def test_nothing_is_compressed_for_a_client_that_does_not_ask(client, db, offer):
    for address in (static("site.js"), "/login/"):
        assert "Content-Encoding" not in client.get(address, headers={"Accept-Encoding": offer})


@pytest.mark.parametrize("address", ["/static/site.js", "/static/0123456789ab/site.js"])
def test_plain_and_earlier_addresses_work_but_are_not_kept(client, db, address):
    response = client.get(address)
    assert "immutable" not in response["Cache-Control"]
    assert body(response) == tree.files()["site.js"].read_bytes()


@pytest.mark.parametrize("name", ["none.js", "../manage.py", "labs", "labs/../site.js"])
def test_only_listed_files_are_served(client, db, name):
    assert client.get(f"/static/{tree.version()}/{name}").status_code == 404


def test_every_style_sheet_comes_whole_and_its_links_lead_somewhere(client, db):
    links = []
    for name in tree.files():
        if name.endswith(".css") and tree.files()[name].is_relative_to(
            tree.files()["site.css"].parent
        ):
            styles = body(client.get(static(name))).decode()
            assert "@import" not in styles
            links += [
                urljoin(static(name), link) for link in re.findall(r"url\(([^:)]+)\)", styles)
            ]
    assert static("fonts/FormulaSerif-Italic.woff2") in links
    assert {client.get(link).status_code for link in links} == {200}


def test_a_change_in_an_imported_file_changes_the_address(own_tree):
    own_tree({"a.js": 'import "./in/b.js";', "in/b.js": "1"})
    before = static("a.js")
    own_tree({"in/b.js": "2"})
    assert static("a.js") != before


def test_imports_are_followed_through_folders_and_circles(own_tree):
    own_tree(
        {
            "a.js": 'import {\n  b,\n} from "./in/b.js";',
            "in/b.js": 'import "../a.js";\nexport { c } from "./c.js";\n// import "./d.js";',
            "in/c.js": "",
        }
    )
    assert tree.imports_of("a.js") == ["in/b.js", "in/c.js"]


def test_a_pages_compressed_length_varies_and_other_sites_get_no_session(client, db, settings):
    responses = [client.get("/login/", headers=GZIP) for _ in range(8)]
    assert b"csrfmiddlewaretoken" in body(responses[0])
    padding = {response.content.index(0, 10) for response in responses}
    assert len(padding) > 1
    assert settings.SESSION_COOKIE_SAMESITE in ("Lax", "Strict")


def test_files_and_what_is_compressed_already_are_left_alone(rf):
    workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    answers = [
        FileResponse([bytes(5000)], content_type="text/csv"),
        *(HttpResponse(bytes(5000), kind) for kind in ("application/pdf", "image/png", workbook)),
    ]
    for answer in answers:
        CompressText(print).process_response(rf.get("/", headers=GZIP), answer)
        assert "Content-Encoding" not in answer
