"""A logger's file in a box of readings, from a phone."""

import pytest
from playwright.sync_api import expect

from tests.support.pages import PHONE, around, cell, new_page, saved, sign_in

pytestmark = pytest.mark.once
SEED = """
from tests.support.classroom import Classroom, measure
room = Classroom(students=1)
room.give_passwords()
(work,) = room.assign("form-inspection")
measure(work)
print(json.dumps({"login": work.student.username, "work": work.pk}))
"""
PATH = "parameters.1.sections"


def test_a_file_fills_the_box_and_a_button_says_what_its_columns_are(running_site, chromium):
    seed = running_site.python(SEED)
    page = sign_in(new_page(chromium, running_site, **PHONE), seed["login"])
    page.goto(f"/work/{seed['work']}/")
    box, text = around(page, PATH), "0;5\n60;8\n120;3000\n180;-2\n240;1\n300;4"
    with page.expect_file_chooser() as chooser:
        box.get_by_role("button", name="Из файла").click()
    chooser.value.set_files({"name": "a.csv", "mimeType": "text/csv", "buffer": text.encode()})
    expect(cell(page, PATH)).to_have_value(text)
    expect(box).to_contain_text("Столбец 1 похож на углы")
    box.get_by_role("button", name="угол, °").click()
    saved(page)
    expect(box.locator(".note.error")).to_have_count(0)
    expect(box).to_contain_text("Строка 3. Значение 2 (3000)")
    assert page.context.troubles == []
    page.context.close()
