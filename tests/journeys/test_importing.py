"""A roster and a table, corrected in their previews on a phone."""

import io
import random
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.pages import PHONE, cell, click, fill, new_page, sign_in
from tests.support.site import NO_WORKER, new_site

pytestmark = pytest.mark.once
LAYOUTS = Path(__file__).parents[1] / "inputs" / "layouts"
SEED = """
from labs.files.rosters import Person
from labs.services.rosters import enrol_people
from tests.support.classroom import Classroom
room = Classroom(students=1)
room.give_passwords()
(work,) = room.assign("gauge-position")
people = [Person("Шаблонов", "Ян", "Ильич"), Person("Пробная", "Анна")]
enrol_people(room.course, people, "А-1", room.instructor)
logins = {"student": work.student.username, "teacher": room.instructor.username}
print(json.dumps({"work": work.pk, "course": room.course.pk, **logins}))
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with new_site(tmp_path_factory.mktemp("site"), **NO_WORKER) as site:
        site.seed = site.start().python(SEED)
        yield site


@pytest.fixture
def page(site, chromium):
    page = new_page(chromium, site, **PHONE)
    yield page
    assert page.context.troubles == []
    page.context.close()


def upload(page, selector, data):
    page.set_input_files(selector, {"name": "file", "mimeType": "text/plain", "buffer": data})


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_roster_is_corrected_asked_about_enrolled_and_undone(page, site):
    sign_in(page, site.seed["teacher"]).goto(f"/courses/{site.seed['course']}/roster/")
    fill(
        page, text="№;ФИО\n1;Шаблонов Я. И.\n2;Пробная Анна\n3;Лишний Лев\n4;Макетов Марк\nИтого: 4"
    )
    click(page, "Предпросмотр")
    fill(page, group="Б-2")
    expect(page.locator("#problems")).to_have_count(0)
    expect(page.get_by_role("button", name="Зачислить")).to_be_disabled()
    click(page, "Все те же")
    expect(page.locator(".question.open")).to_have_count(0)
    page.get_by_label("Новый студент").last.check()
    page.get_by_label("Читать строку 4").uncheck()
    expect(page.locator("#result .badge")).to_contain_text(["Шаблонов Ян Ильич", "нов", "нов"])
    expect(page.locator("#result tbody tr")).to_have_count(3)
    expect(page.get_by_label("Читать строку 4")).to_be_focused()
    assert fits(page)
    click(page, "Зачислить")
    page.get_by_role("status").get_by_role("link", name="Отменить импорт").click()
    click(page, "Отменить импорт")
    expect(page.locator("main")).not_to_contain_text("Б-2")


def test_a_file_of_megabytes_needs_no_second_upload(page, site):
    heavy = io.BytesIO((LAYOUTS / "r-sheets-named.xlsx").read_bytes())
    with zipfile.ZipFile(heavy, "a") as book:
        book.writestr("xl/media/image1.png", random.Random(1).randbytes(4 * 2**20))
    sign_in(page, site.seed["teacher"]).goto(f"/courses/{site.seed['course']}/roster/")
    upload(page, "[name=file]", heavy.getvalue())
    click(page, "Предпросмотр")
    expect(page.locator("#result")).to_be_visible()
    count = page.locator("#result tbody tr").count()
    page.locator(".file-grid input:checked").first.click()
    expect(page.locator("#result tbody tr")).to_have_count(count - 1, timeout=20_000)


def test_a_table_is_corrected_stored_and_undone(page, site):
    sign_in(page, site.seed["student"]).goto(f"/work/{site.seed['work']}/")
    cell(page, "parts.1.delta").fill("0,77")
    upload(page, "form[action*=parts] [type=file]", b"delta;x\n100;0,2\n200;oops\n300;0,4")
    page.get_by_label("Смысл столбца B").select_option("reading")
    expect(page.locator("#problems")).to_contain_text("Строка 3")
    page.get_by_label("Читать строку 3").uncheck()
    page.get_by_label("Единица столбца A").select_option(label="мкм")
    expect(page.locator("#result tbody tr")).to_contain_text(["0,77", "0,3"])
    expect(page.locator("#reading[aria-busy]")).to_have_count(0)
    assert fits(page)
    click(page, "Заполнить таблицу")
    expect(cell(page, "parts.2.reading")).to_have_value("0,4")
    click(page, "Отменить импорт", "link")
    click(page, "Отменить импорт")
    expect(cell(page, "parts.1.delta")).to_have_value("0,77")
