"""The board of teams in a real browser: by mouse, by finger and by keyboard."""

import pytest
from playwright.sync_api import expect

from tests.support.pages import PHONE, click, new_page, sign_in

pytestmark = pytest.mark.once
SEED = """
from tests.support.classroom import Classroom
room = Classroom(students=6)
room.give_passwords()
print(json.dumps({"login": room.instructor.username, "group": room.group.pk}))
"""


@pytest.fixture
def open_board(running_site, chromium):
    seed, pages = running_site.python(SEED), []

    def open_it(**device):
        pages.append(sign_in(new_page(chromium, running_site, **device), seed["login"]))
        pages[-1].goto(f"/groups/{seed['group']}/teams/")
        expect(pages[-1].locator("[data-spare]")).to_be_visible()
        return pages[-1]

    yield open_it
    for page in pages:
        assert page.context.troubles == []
        page.context.close()


def student(page, number):
    return page.get_by_role("button", name=f"Образцов-00{number}")


def teams(page):
    cards = page.locator("[data-team]").all()
    names = (card.locator("[data-handle]").all_inner_texts() for card in cards)
    return ["".join(sorted(name.split()[0][-1] for name in team)) for team in names]


def save(page):
    click(page, "Сохранить")
    expect(page.get_by_text("Сохранено.", exact=True)).to_be_visible()


def test_students_are_moved_by_mouse_and_keyboard_and_moves_are_undone(open_board):
    page = open_board()
    student(page, 0).drag_to(page.locator('[data-team="2"] h2'))
    student(page, 1).drag_to(page.locator("[data-spare]"))
    assert teams(page) == ["2", "0345", "1"]
    student(page, 3).press("ArrowRight")
    expect(student(page, 3)).to_be_focused()
    page.keyboard.press("ArrowRight")
    assert teams(page) == ["2", "045", "1", "3"]
    click(page, "Отменить перенос")
    page.get_by_label("Бригада: Образцов-005").fill("1")
    save(page)
    assert teams(page) == ["25", "04", "13"]
    click(page, "Отменить последнее изменение")
    expect(page.locator("[data-team]")).to_have_count(2)
    assert teams(page) == ["012", "345"]


def test_a_finger_drags_by_the_grip(open_board):
    page = open_board(**PHONE)
    screen = page.context.new_cdp_session(page)

    def touch(kind, target=None):
        box = target and target.bounding_box()
        points = [{"x": box["x"] + 15, "y": box["y"] + 15}] if box else []
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch("touchStart", student(page, 2).locator(".grip"))
    touch("touchMove", page.locator('[data-team="2"]'))
    expect(page.locator(".drop-target")).to_be_visible()
    touch("touchEnd")
    expect(page.locator('[data-team="2"] li')).to_have_count(4)
    assert teams(page) == ["01", "2345"]
