"""What a browser downloads for a worksheet."""

import pytest
from playwright.sync_api import expect

from labs.catalog import all_labs
from tests.support.pages import PHONE, click, new_page

pytestmark = pytest.mark.once
MOST_BYTES = 150_000
SEED = """
from fixturelab import samples
from labs.catalog import all_labs
from tests.support.classroom import *
room, works = Classroom(students=1), {}
for lab in all_labs():
    (work,) = room.assign(lab.slug)
    measure(work), samples.calculate(work, slip=True), samples.write_up(work)
    browser = Browser(work.student)
    browser.send("work-check", work.pk)
    works[lab.slug] = work.pk
print(json.dumps({"works": works, "session": browser.cookies["sessionid"].value}))
"""


@pytest.fixture(scope="module")
def site(running_site):
    running_site.seed = running_site.python(SEED)
    return running_site


@pytest.fixture
def open_work(site, chromium):
    pages = []

    def open_it(slug, **device):
        page = new_page(chromium, site, **device)
        pages.append(page)
        page.context.add_cookies(
            [{"name": "sessionid", "value": site.seed["session"], "url": site.url}]
        )
        # Bytes on the wire, headers included, for each request.
        page.sizes, page.addresses = [], []
        network = page.context.new_cdp_session(page)
        network.on("Network.loadingFinished", lambda e: page.sizes.append(e["encodedDataLength"]))
        network.send("Network.enable")
        page.on("request", lambda request: page.addresses.append(request.url))
        page.goto(f"/work/{site.seed['works'][slug]}/")
        return page

    yield open_it
    for page in pages:
        assert page.context.troubles == []
        page.context.close()


@pytest.mark.parametrize("slug", [lab.slug for lab in all_labs()])
def test_a_filled_worksheet_with_its_plots_opens_within_150_kb(open_work, slug):
    page = open_work(slug)
    expect(page.locator("#visuals svg").first).to_be_attached()
    page.wait_for_load_state("networkidle")
    print(f"{slug}: {sum(page.sizes) / 1000:.0f} kB in {len(page.sizes)} requests")
    assert 20_000 < sum(page.sizes) <= MOST_BYTES


def test_a_second_visit_asks_for_no_static_file(open_work, site):
    page = open_work("v-block")
    page.wait_for_load_state("networkidle")
    page.goto(f"/work/{site.seed['works']['v-block']}/")
    sizes = page.evaluate(
        "performance.getEntriesByType('resource')"
        ".filter(entry => entry.name.includes('/static/')).map(entry => entry.transferSize)"
    )
    assert set(sizes) == {0}


def test_plotly_comes_only_to_explore_a_plot_and_a_failure_can_be_retried(open_work):
    page = open_work("electrostatic", **PHONE)
    page.locator(".visuals summary").click()
    expect(page.locator("#visuals .plot > svg").first).to_be_visible()
    assert not any("plotly" in address for address in page.addresses)

    page.route("**/plotly.min.js", lambda route: route.abort(), times=1)
    click(page, "Рассмотреть график")
    expect(page.locator("dialog")).to_contain_text("Нет связи")
    page.locator("dialog .close").click()
    click(page, "Рассмотреть график")
    expect(page.locator("dialog .scatterlayer .point").first).to_be_visible()
    page.locator("dialog .close").click()
    expect(page.locator("dialog")).to_have_count(0)
