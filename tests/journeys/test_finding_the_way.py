"""The menu of steps, the Next key and the phone's keys, in a real browser."""

import pytest
from playwright.sync_api import expect

from labs import catalog
from tests.support.accessibility import IS_TOO_WIDE, faults_of
from tests.support.pages import PHONE, around, cell, click, new_page, saved, sign_in, type_cells

pytestmark = pytest.mark.once
SEED = """
from fixturelab import samples
from labs import catalog
from tests.support.classroom import Classroom, measure
room = Classroom(students=1, time_zone="Europe/Minsk")
room.give_passwords()
works = {lab.slug: room.assign(lab.slug, variants=True)[0] for lab in catalog.all_labs()}
works |= {name: room.assign("v-block")[0] for name in ("fresh", "keys", "worked")}
measure(works["worked"]), samples.calculate(works["worked"])
login = room.group.students.get().username
print(json.dumps({"login": login} | {name: work.pk for name, work in works.items()}))
"""
# The cells that pressing Next, or the gauge's button, leads through.
WALK = """async (byGauge) => {
    const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
    const { moveOn } = await import(loaded.find((name) => name.includes("labs/keyboard")));
    const paths = [];
    document.querySelector(byGauge ? "[data-measured]" : "[data-path]").focus();
    while (paths.length < 2000) {
        const control = document.activeElement;
        if (byGauge && !("measured" in control.dataset)) break;
        paths.push(control.dataset.path);
        if (byGauge) moveOn(control);
        else document.querySelector("[data-key=next]").click();
        if (document.activeElement === control) break;
    }
    return paths;
}"""
PATHS = "(controls) => controls.map((control) => control.dataset.path)"
BY_PROCEDURE = {
    "v-block": [
        f"sets.{row}.{key}"
        for row in (1, 2)
        for key in ("D_max", "D_min", "h1_min", "h2_min", "h1_max", "h2_max")
    ],
    "drill-drift": ["d_drill", "b", *(f"bushings.{row}.h" for row in range(1, 5)), "d_leg"],
    "gauge-position": ["d_master", "parts.1.delta", "parts.2.delta"],
}


@pytest.fixture(scope="module")
def phone(running_site, chromium):
    seed = running_site.python(SEED)
    page = sign_in(new_page(chromium, running_site, **PHONE), seed["login"])
    page.works = seed
    yield page
    assert page.context.troubles == []
    page.context.close()


def open_work(page, name):
    page.goto(f"/work/{page.works[name]}/")
    expect(page.locator(".step.current")).to_be_visible()
    return page


@pytest.mark.parametrize("slug", [lab.slug for lab in catalog.all_labs()])
def test_next_reaches_every_open_cell_a_step_at_a_time(phone, slug):
    page = open_work(phone, slug)
    walked = page.evaluate(WALK, False)
    assert set(walked) == set(page.locator("[data-path]").evaluate_all(PATHS))
    answers = page.locator(".answer [data-path]").evaluate_all(PATHS)
    start = walked.index(answers[0])
    assert walked[start : start + len(answers)] == answers
    assert walked[-1] == "text.conclusion"
    assert not page.evaluate(IS_TOO_WIDE)


@pytest.mark.parametrize("slug", BY_PROCEDURE)
def test_the_gauge_follows_the_procedure(phone, slug):
    walked = open_work(phone, slug).evaluate(WALK, True)
    assert walked[: len(BY_PROCEDURE[slug])] == BY_PROCEDURE[slug]
    assert not [path for path in walked if path.endswith("_points")]


def test_the_counts_follow_the_typing_and_next_empty_passes_what_is_filled(phone):
    page = open_work(phone, "fresh")
    expect(page.locator(".facts")).to_contain_text("Не начата")
    expect(page.get_by_text("Минск (UTC+3)")).to_be_visible()
    type_cells(page, {"sets.1.D_min": "23,5", "sets.1.D_max": "много"})
    expect(page.locator(".step.current")).to_contain_text("2 из 12")
    expect(page.locator(".facts")).to_contain_text("Черновик")
    page.tap("#next-empty")
    expect(cell(page, "sets.1.h1_min")).to_be_focused()
    page.tap("#next-error")
    expect(cell(page, "sets.1.D_max")).to_be_focused()
    cell(page, "sets.1.D_max").fill("")
    expect(page.locator(".step.current")).to_contain_text("1 из 12")
    expect(page.locator("#next-error")).to_be_hidden()


def test_after_a_check_the_score_and_the_way_to_each_error_are_in_view(phone):
    page = open_work(phone, "worked")
    type_cells(page, {"sets.1.eps_h1": "7", "sets.2.eps_h2": "8"})
    cell(page, "sets.2.eps_h2").blur()
    page.tap("#check")
    expect(page.locator("#score")).to_be_in_viewport(ratio=1)
    expect(page.locator("#next-error")).to_contain_text("2")
    page.tap("#steps-toggle")
    expect(page.locator(".sections .fault")).to_have_count(2)
    assert faults_of(page) == []
    page.locator(".sections .fault").last.tap()
    expect(cell(page, "sets.2.eps_h2")).to_be_focused()
    page.tap("#next-error")
    expect(cell(page, "sets.1.eps_h1")).to_be_focused()
    expect(cell(page, "sets.1.eps_h1")).to_be_in_viewport()
    page.tap("#score")
    expect(page.locator("#outcome h2")).to_be_in_viewport()


def test_the_place_outlasts_a_reload_and_a_visit_to_the_manual(phone):
    page, path = open_work(phone, "clamping"), "prisms.1.delta_33"
    cell(page, path).tap()
    page.reload()
    expect(cell(page, path)).to_be_in_viewport()
    page.locator(".tabs").get_by_role("link", name="Описание").click()
    click(page, "Выполнение", "link")
    expect(cell(page, path)).to_be_in_viewport()
    expect(page.locator(".step.current")).to_contain_text("Расчеты")


def test_an_answer_has_the_signs_of_arithmetic_on_one_row(phone):
    page = open_work(phone, "keys")
    keys = page.locator(".keys button:visible")
    cell(page, "sets.1.D_max").tap()
    expect(keys).to_have_text(["−", ",", ";", "×10ⁿ", "Далее"])
    cell(page, "sets.1.T_D").tap()
    expect(keys).to_have_count(11)
    for key in ["√", "4", "×", "Функции", "sin", "30", ")", "÷", "(", "1", "+", "1", ")"]:
        if key.isdigit():
            page.keyboard.type(key)
        else:
            page.locator(".keys").get_by_role("button", name=key, exact=True).tap()
        expect(keys.last).to_be_in_viewport(ratio=1)
    expect(cell(page, "sets.1.T_D")).to_have_value("√4×sin(30)÷(1+1)")
    assert len({key.bounding_box()["y"] for key in keys.all()}) == 1
    saved(page)
    expect(around(page, "sets.1.T_D")).not_to_contain_class("error")

    click(page, "История", "link")
    expect(page.locator("td.typed").first).to_be_in_viewport(ratio=1)


def test_a_box_of_readings_has_keys_for_what_the_number_pad_lacks(phone):
    box = open_work(phone, "form-inspection").locator("textarea[inputmode]").first
    box.tap()
    for key in ("−", ";", "Новая строка"):
        phone.locator(".keys").get_by_role("button", name=key, exact=True).tap()
    expect(box).to_have_value("-; \n")
    saved(phone)


def test_an_enlarged_drawing_has_a_close_button(phone):
    page = open_work(phone, "two-pins")
    page.locator(".visuals summary").tap()
    page.locator("#visuals figure > svg").first.tap()
    expect(page.locator("dialog figcaption")).to_be_in_viewport(ratio=0.99)
    click(page, "Закрыть")
    expect(page.locator("dialog")).to_have_count(0)


def test_the_bar_tells_of_an_expired_sign_in_on_two_lines_at_most(phone):
    page = open_work(phone, "keys")
    cookies = page.context.cookies()
    page.context.clear_cookies(name="sessionid")
    cell(page, "text.conclusion").fill("Выводы")
    link = page.locator("#sign-in-again")
    expect(link).to_be_visible()
    assert link.evaluate("(a) => a.offsetHeight / parseFloat(getComputedStyle(a).lineHeight)") < 2.5
    page.context.add_cookies(cookies)
    saved(page)


def test_handing_in_asks_nothing_until_there_are_conclusions(phone):
    page, asked = open_work(phone, "worked"), []
    page.on("dialog", lambda dialog: asked.append(dialog.message))
    type_cells(page, {"text.conclusion": ""})
    page.locator("#submit").click()
    expect(page.locator(".toast")).to_be_visible()
    assert asked == []


def test_column_titles_stay_in_view_on_a_laptop_and_a_wide_table_still_scrolls(
    phone, running_site, chromium
):
    page = new_page(chromium, running_site, viewport={"width": 1366, "height": 500})
    sign_in(page, phone.works["login"]).goto(f"/work/{phone.works['two-pins']}/")
    table = page.locator(".fits .grid").filter(has=page.locator("tbody:nth-of-type(8)")).last
    table.evaluate("(table) => scrollBy(0, table.getBoundingClientRect().top + 100)")
    menu = page.locator("#bearings").bounding_box()
    title = table.locator("thead th").last.bounding_box()
    assert title["y"] == pytest.approx(menu["y"] + menu["height"], abs=2)

    table.locator("tbody th").first.evaluate("(head) => { head.style.minWidth = '2000px' }")
    page.wait_for_function("() => document.querySelector('#sheet .scroll:not(.fits) > .grid')")
    assert not page.evaluate(IS_TOO_WIDE)
    page.context.close()
