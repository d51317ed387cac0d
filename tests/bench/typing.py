"""From a key to the frame that shows it, in a long table and a short one, on a slowed-down phone."""

import shutil
import statistics
from itertools import product

from playwright.sync_api import sync_playwright

from tests.bench.tools import temporary_site
from tests.support.pages import PHONE, cell, new_page, saved, sign_in
from tests.support.site import NO_WORKER

SEED = """
from labs.services import rows
from tests.support.classroom import *
room = Classroom(students=1)
room.give_passwords()
works = [room.assign("gauge-position")[0] for _size in range(2)]
for work, size in zip(works, (5, 500)):
    rows.import_rows(work, "parts", [{"delta": f"0,{n % 9 + 1}", "reading": "0,05"} for n in range(size)])
print(json.dumps({"works": [work.pk for work in works], "login": work.student.username}))
"""
# A message that is posted in an animation frame arrives once that frame is painted.
WATCH = """() => {
    window.delays = [];
    addEventListener("keydown", ({ timeStamp }) => requestAnimationFrame(() => {
        const channel = new MessageChannel();
        channel.port1.onmessage = () => delays.push(performance.now() - timeStamp);
        channel.port2.postMessage(0);
    }), true);
}"""
SLOWDOWN, KEYS, ROUNDS = 4, "0,12345", 4


def opened(browser, site, login, work, rows):
    page = sign_in(new_page(browser, site, **PHONE), login)
    page.goto(f"/work/{work}/")
    assert cell(page, f"parts.{rows}.reading").count() == 1
    page.evaluate(WATCH)
    return page


def type_a_value(page, row):
    # Slowing a page down keeps a core busy, so only the page that is typed into is slowed.
    session = page.context.new_cdp_session(page)
    cell(page, f"parts.{row}.reading").select_text()
    page.wait_for_timeout(300)
    session.send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
    page.keyboard.type(KEYS, delay=150)
    session.send("Emulation.setCPUThrottlingRate", {"rate": 1})
    saved(page)


def measure():
    with temporary_site(**NO_WORKER) as site, sync_playwright() as playwright:
        site.start()
        seed = site.python(SEED)
        path = next(
            filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
        )
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        sizes = zip(seed["works"], (5, 500), strict=True)
        pages = [opened(browser, site, seed["login"], work, rows) for work, rows in sizes]
        # They take turns, so that a busy moment slows them alike.
        for row, page in product(range(1, ROUNDS + 1), pages):
            type_a_value(page, row)
        short, long = (statistics.median(page.evaluate("delays")) for page in pages)
        browser.close()
    return [(f"a key in a 500-row table (in a 5-row one: {short:.0f} ms)", long / short, 2)]
