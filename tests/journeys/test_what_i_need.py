"""Answering from the panel beside the active cell alone, on a phone."""

import re

import pytest
from playwright.sync_api import expect

from labs.worksheet.formulas.answers import work_out
from tests.support.pages import PHONE, around, cell, new_page, saved, sign_in

pytestmark = pytest.mark.once
SEED = """
from tests.support.classroom import Classroom, measure
room = Classroom(students=1)
room.give_passwords()
works = [room.assign("clamping", first_row_only=True)[0] for _ in range(2)]
for work in works:
    measure(work)
print(json.dumps({"works": [work.pk for work in works], "login": works[0].student.username}))
"""
# As a student reads it: the formula's signs, with a number for each button that is to be tapped.
READ_FORMULA = """(panel) => {
    const buttons = [...panel.querySelectorAll(".aid-term button")];
    const terms = new Map([...panel.querySelectorAll(".aid-term")].map((term) => [
        term.querySelector("math > mrow > *").outerHTML,
        [...term.querySelectorAll("button")].map((button) => buttons.indexOf(button)),
    ]));
    const count = [...terms.values()][0]?.length;
    const inBrackets = (node) => ["(", ...read(node), ")"];
    const read = (node) => {
        const [first, second] = node.children;
        const found = terms.get(node.outerHTML);
        if (found) return found.flatMap((button) => ["+", button]).slice(1);
        if (node.tagName === "mfrac") return ["(", ...inBrackets(first), "/", ...inBrackets(second), ")"];
        if (node.tagName === "msup") return [...inBrackets(first), "^", ...inBrackets(second)];
        if (first?.textContent === "|") return ["abs", ...inBrackets(second)];
        if (!first) return [{ Σ: "", "°": "", n: `${count}` }[node.textContent] ?? node.textContent];
        return [...node.children].flatMap((child) =>
            ["sin", "tg"].includes(child.previousSibling?.textContent) ? inBrackets(child) : read(child));
    };
    const parts = [...panel.querySelector(".aid-formula math > mrow").children];
    const side = document.createElement("mrow");
    const start = parts.findIndex((part) => part.textContent === "=") + 1;
    side.append(...parts.slice(start).map((part) => part.cloneNode(true)));
    return read(side);
}"""
# The cell and all of the panel's formula and values are on the screen, one above the other.
ALL_IN_VIEW = """() => {
    const control = document.activeElement.getBoundingClientRect();
    const panel = document.getElementById("aid").getBoundingClientRect();
    const body = document.querySelector(".aid-body");
    return control.top >= 0 && control.bottom <= panel.top && panel.bottom <= innerHeight
        && body.scrollHeight <= body.clientHeight + 1;
}"""


@pytest.fixture(scope="module")
def seed(running_site):
    return running_site.python(SEED)


@pytest.fixture
def page(running_site, chromium, seed):
    # What a keyboard leaves of the screen.
    device = PHONE | {"viewport": {"width": 390, "height": 500}}
    page = sign_in(new_page(chromium, running_site, **device), seed["login"])
    yield page
    assert page.context.troubles == []
    page.context.close()


def term(page, label):
    return page.locator(f'#aid .aid-term button[title="{label}"]')


def answer_from_the_panel(page, control):
    control.focus()
    page.wait_for_function(ALL_IN_VIEW, timeout=10_000)
    expect(page.locator("#aid .lacking")).to_have_count(0)
    pieces = page.locator("#aid").evaluate(READ_FORMULA)
    buttons = page.locator("#aid .aid-term button")
    if control.evaluate("control => control.tagName") == "SELECT":
        texts = buttons.all_inner_texts()
        condition = "".join(texts[p] if isinstance(p, int) else p for p in pieces)
        sides = [map(work_out, part.split("≤")) for part in condition.split("и")]
        control.select_option("yes" if all(low <= high for low, high in sides) else "no")
        return
    expect(page.locator("#aid .aid-place")).to_have_text(re.compile("^до "))
    signs = ""
    for piece in [*pieces, None]:
        if isinstance(piece, str):
            signs += piece
            continue
        page.keyboard.insert_text(signs)
        signs = ""
        if piece is not None:
            buttons.nth(piece).tap()
    expect(control).to_be_focused()


def test_clamping_is_done_from_the_panel_alone_for_full_marks(page, seed):
    page.goto(f"/work/{seed['works'][0]}/")
    paths = page.locator(".answer [data-path]").evaluate_all("all => all.map(c => c.dataset.path)")
    assert len(paths) > 30
    for path in paths:
        answer_from_the_panel(page, cell(page, path))
    cell(page, paths[-1]).blur()
    saved(page)
    page.locator("#check").click()
    expect(page.locator(".answer.correct, .answer.carried")).to_have_count(len(paths))
    expect(page.locator("#outcome")).to_contain_text("100")


def test_offline_the_panel_leads_to_a_missing_value_and_follows_what_is_typed(page, seed):
    page.goto(f"/work/{seed['works'][1]}/")
    with page.expect_response("**/figures/") as figures:
        cell(page, "chuck.1.W").focus()
    figures.value.finished()
    page.context.set_offline(True)
    cell(page, "chuck.1.delta_11").focus()
    page.get_by_role("button", name="Рисунок").tap()
    expect(page.locator("#aid figure svg")).to_be_visible()
    page.get_by_role("button", name="Рисунок").tap()
    expect(term(page, "Средний радиус")).to_have_text("не заполнено")
    term(page, "Средний радиус").tap()
    expect(cell(page, "rings.1.r")).to_be_focused()
    expect(around(page, "rings.1.r")).to_be_in_viewport()
    page.keyboard.insert_text("(80+70)/4")
    cell(page, "chuck.1.delta_11").fill("2")
    term(page, "Средний радиус").tap()
    expect(cell(page, "chuck.1.delta_11")).to_have_value("2·((80+70)/4)")
    page.context.set_offline(False)
    saved(page)
    expect(term(page, "Средний радиус")).to_have_text("37,5")


def test_a_long_formula_is_shown_whole_and_survives_being_walked_into(page, seed):
    page.goto(f"/work/{seed['works'][1]}/")
    path, typed = "chuck.1.delta_11", "(12,5 + 3,25) * 1000 / 2000"
    cell(page, path).fill(typed)
    page.keyboard.press("Shift+Enter")
    expect(cell(page, path)).not_to_be_focused()
    expect(around(page, path).locator(".whole-formula")).to_have_text(typed)
    page.locator("[data-key=next]").tap()
    expect(cell(page, path)).to_be_focused()
    page.keyboard.insert_text("+1")
    expect(cell(page, path)).to_have_value(f"{typed}+1")
