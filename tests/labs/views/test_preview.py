"""The preview of a roster or a table: corrections, confirming and undoing."""

import html
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from labs.models import CellEdit, User
from labs.services import cells, rows
from tests.support.classroom import Browser, Classroom

TABLE = "delta;reading\n" + "".join(f"0,{n};0,0{n}\n" for n in range(1, 9))


class Previewing:
    """Posts the form back as the page does."""

    def __init__(self, user, route, *arguments, data, **fields):
        self.browser, self.url = Browser(user), reverse(route, args=arguments)
        upload = SimpleUploadedFile("file", data.encode())
        self.page = self.browser.post(self.url, {"file": upload, **fields})
        self.fields = fields | {"kept": self.page.context["kept"]}

    def correct(self, choice, value):
        self.fields[f"set-{choice}"] = value
        self.page = self.browser.post(self.url, self.fields | {"part": ""})
        return self.page.context

    def confirm(self):
        sent = self.fields | {"seen": self.page.context["seen"], "confirm": ""}
        return self.browser.post(self.url, sent, follow=True)


def roster(room, data, group="А"):
    return Previewing(room.instructor, "course-roster", room.course.pk, data=data, group=group)


def table(work, data=TABLE):
    return Previewing(work.student, "work-table-preview", work.pk, "parts", data=data)


def enrolled():
    return sorted(map(str, User.objects.filter(study_groups__name="А")))


def undo_link(page):
    return html.unescape(re.search(r'role="status">[^<]*<a href="([^"]+)"', page.text)[1])


def values(work):
    filled = cells.read_cells(work)[0]
    count = filled.entries.row_count(filled.lab.worksheet.find_table("parts"))
    return count, {path: text for path, text in filled.cells.items() if text and path != "parts"}


@pytest.fixture
def work(room):
    return room.assign("gauge-position")[0]


def test_a_roster_is_corrected_then_enrolled_and_undone(room):
    preview = roster(room, "Фамилия;Имя\nЯн;Шаблонов\nЛев;<b>Макетов\nАнна;Пробная")
    assert "<b>" not in preview.page.text
    preview.correct("row-0-2", "0")
    preview.correct("column-0-0", "first")
    preview.correct("column-0-1", "last")
    assert ("<html" in preview.page.text, enrolled()) == (False, [])
    done = preview.confirm()
    assert enrolled() == ["Пробная Анна", "Шаблонов Ян"]
    preview.browser.post(undo_link(done))
    assert enrolled() == []


def test_a_result_that_was_not_on_the_screen_is_not_stored(room):
    preview = roster(room, "Шаблонов Ян\nМакетов Лев")
    preview.fields["set-row-0-1"] = "0"
    assert (preview.confirm().context["was_outrun"], enrolled()) == (True, [])


def test_a_question_holds_enrolling_up_and_a_second_click_adds_nobody(room):
    roster(room, "Шаблонов Ян Ильич").confirm()
    preview = roster(room, "Шаблонов Я. И.")
    assert preview.confirm().context["is_blocked"]
    preview.correct("who-all", "new")
    preview.confirm(), preview.confirm()
    assert len(enrolled()) == 2


def test_a_bad_line_of_a_roster_can_be_ticked_out(room):
    preview = roster(room, "ФИО;Группа\nШаблонов Ян;А\nБезымянный;А")
    assert [row.is_ticked for row in preview.page.context["grids"][0].rows] == [False, True, True]
    preview.correct("row-0-2", "0"), preview.confirm()
    assert enrolled() == ["Шаблонов Ян"]


def test_a_missing_group_is_typed_in_the_preview(room):
    preview = roster(room, "Шаблонов Ян", group="")
    assert preview.page.context["problems"]
    preview.fields["group"] = "А"
    preview.correct("order", ""), preview.confirm()
    assert enrolled() == ["Шаблонов Ян"]


def test_the_kept_file_serves_only_its_user_and_may_come_as_a_file(room):
    preview = roster(room, "Шаблонов Ян")
    colleague = Classroom().instructor
    room.course.roles.create(user=colleague, role=room.course.roles.get().role)
    assert Browser(colleague).post(preview.url, preview.fields).status_code == 409
    preview.fields["kept"] = SimpleUploadedFile("kept", preview.fields["kept"].encode())
    preview.confirm()
    assert enrolled() == ["Шаблонов Ян"]


@pytest.mark.parametrize(
    "choice", ["page-0", "page-9", "row-0-99", "column-0-0", "column-0-50", "unit-0-0", "order"]
)
def test_a_correction_that_means_nothing_still_gives_a_preview(room, work, choice):
    for preview in (roster(room, "Шаблонов Ян"), table(work)):
        assert preview.correct(choice, "nonsense")["grids"]


def test_a_table_is_stored_as_corrected_and_only_when_confirmed(work):
    preview = table(work, "delta;reading\n100;0,2\n999;9\n300;0,4")
    preview.correct("row-0-2", "0")
    preview.correct("unit-0-0", "µm")
    assert not CellEdit.objects.exists()
    preview.confirm()
    count, texts = values(work)
    assert (count, texts["parts.2.delta"].rstrip("0"), texts["parts.2.reading"]) == (
        2,
        "0,3",
        "0,4",
    )


def test_a_bad_row_blocks_the_table_until_it_is_ticked_out(work):
    preview = table(work, "delta;reading\n0;0\n1;x\n2;2")
    assert preview.page.context["grids"][0].rows[2].is_ticked
    assert "Строка 3" in preview.confirm().text
    assert not CellEdit.objects.exists()
    preview.correct("row-0-2", "0"), preview.confirm()
    assert values(work)[0] == 2


@pytest.mark.parametrize("data", [TABLE, "delta;reading\n1;2"])
def test_undoing_brings_back_the_cells_their_gauge_and_the_row_count(work, data):
    source = {"gauges": ["ИЧ-10"]}
    cells.save_cells(work, [cells.Change("parts.1.reading", "0,77", source=source)])
    before, preview = values(work), table(work, data)
    assert preview.page.context["replaced"] == 1
    link = undo_link(preview.confirm())
    assert preview.browser.get(link).status_code == 200
    assert values(work) != before
    preview.browser.post(link)
    assert values(work) == before
    assert cells.read_cells(work)[0].sources == {"parts.1.reading": source}
    assert preview.browser.post(link).status_code == 409


def test_undoing_leaves_what_was_changed_since_and_says_so(work):
    preview = table(work)
    link = undo_link(preview.confirm())
    cells.save_cells(work, [cells.Change("parts.8.delta", "0,99")])
    page = preview.browser.post(link, follow=True).text
    assert values(work) == (8, {"parts.8.delta": "0,99"})
    assert "остаются как есть" in page
    assert "Число строк не меняется" in page


def test_undoing_is_refused_once_rows_have_moved(work):
    preview = table(work)
    link = undo_link(preview.confirm())
    rows.remove_row(work, "parts", 1, 8)
    before = values(work)
    assert (preview.browser.post(link).status_code, values(work)) == (409, before)
