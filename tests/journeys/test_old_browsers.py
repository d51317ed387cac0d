"""A lab done in a browser from which the newer APIs have been removed."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.classroom import picture
from tests.support.pages import cell, new_page, sign_in, type_cells
from tests.support.site import new_site

pytestmark = pytest.mark.once
TESTS = Path(__file__).parents[1]
SEED = """
from fixturelab import samples
from tests.support.classroom import Classroom, measure
room = Classroom(students=1)
room.give_passwords()
(blank,), (ready,) = room.assign("gauge-position"), room.assign("v-block")
(drawn,) = room.assign("modular-jig")
measure(drawn), measure(ready), samples.calculate(ready), samples.write_up(ready)
works = {"blank": blank.pk, "ready": ready.pk, "drawn": drawn.pk}
print(json.dumps({"login": ready.student.username, **works}))
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with new_site(tmp_path_factory.mktemp("site")) as site:
        site.seed = site.start().python(SEED)
        yield site


@pytest.fixture
def page(site, chromium):
    page = new_page(chromium, site)
    page.context.add_init_script(path=TESTS / "support" / "old_browser.js")
    yield sign_in(page, site.seed["login"])
    assert page.context.troubles == []
    page.context.close()


def test_cells_are_saved_rows_added_and_removed_and_a_table_uploaded(page, site):
    page.goto(f"/work/{site.seed['blank']}/")
    rows = page.locator('[data-row^="parts."]')
    count = rows.count()
    type_cells(page, {"parts.1.delta": "много", "parts.2.delta": "0,2"})
    expect(cell(page, "parts.1.delta")).to_have_attribute("aria-invalid", "true")

    page.locator("#rows-parts button").click()
    expect(rows).to_have_count(count + 1)
    page.get_by_role("button", name="Удалить строку 1", exact=True).click()
    expect(rows).to_have_count(count)
    expect(cell(page, "parts.1.delta")).to_have_value("0,2")

    table = TESTS / "inputs" / "gauge-position-parts.csv"
    page.set_input_files("form[action*=parts] [type=file]", table)
    page.get_by_label("Читать строку 2", exact=True).uncheck()
    page.get_by_role("button", name="Сбросить исправления").click()
    expect(page.get_by_label("Читать строку 2", exact=True)).to_be_checked()
    page.get_by_role("button", name="Заполнить таблицу").click()
    expect(cell(page, "parts.2.reading")).to_have_value("0,41")


def test_a_plot_shows_a_sketch_is_attached_and_the_work_is_handed_in(page, site):
    page.goto(f"/work/{site.seed['ready']}/")
    page.locator(".plot .explore").first.click()
    expect(page.locator("dialog .legend").first).to_be_visible()
    page.locator("dialog .close").click()

    photo = {"name": "sketch.png", "mimeType": "image/png", "buffer": picture().read()}
    page.set_input_files("#sketch-file", photo)
    expect(page.locator(".sketches img")).to_have_count(1)
    page.locator(".sketches button").click()
    expect(page.locator(".sketches img")).to_have_count(0)

    page.click("#submit")
    expect(page.locator(".facts .badge.submitted")).to_be_visible()


def test_a_drawing_is_enlarged_and_put_away(page, site):
    page.goto(f"/work/{site.seed['drawn']}/")
    page.locator("#visuals figure > svg").first.click()
    expect(page.locator("dialog svg")).to_be_in_viewport()
    page.keyboard.press("Escape")
    expect(page.locator("dialog")).to_have_count(0)


def test_formulas_turn_to_html_without_mathml_and_back_with_it(page, site, chromium):
    page.context.clear_cookies(name="formulas")
    page.goto(f"/work/{site.seed['ready']}/")
    expect(page.locator(".formula").first).to_be_attached()
    page.goto(f"/work/{site.seed['ready']}/manual/")
    above, below = page.locator(".equation .frac").first.locator("> span").all()
    assert above.bounding_box()["y"] < below.bounding_box()["y"]
    expect(page.locator("math")).to_have_count(0)

    updated = new_page(chromium, site, storage_state=page.context.storage_state())
    updated.goto(page.url)
    updated.reload()
    expect(updated.locator(".equation math").first).to_be_visible()
    updated.context.close()


def test_the_api_viewer_lists_the_routes(page):
    page.goto("/api/v1/docs/")
    expect(page.locator(".opblock").first).to_be_visible()
