"""What the worksheet says before a student goes wrong."""

from datetime import timedelta

import pytest
from django.utils import timezone

from labs.catalog import find_lab
from labs.planning.changes import set_plan
from labs.services import cells
from labs.views.work_form import Feedback, WorkForm
from labs.worksheet.marking import asked_paths
from labs.worksheet.policy import Policy
from tests.support.classroom import Browser, measure
from tests.support.worksheets import example


@pytest.mark.parametrize(
    ("policy", "hours_left", "says"),
    [
        ("penalise", 5, "за каждый начатый день после срока: 5 из 100"),
        ("penalise", -30, "Дней после срока: 2. За это снимается баллов: 10 из 100"),
        ("refuse", 5, "После срока работу сдать нельзя"),
        ("refuse", -1, "продлить"),
        ("accept", -1, "без штрафа"),
    ],
)
def test_the_cost_of_lateness_is_told_before_handing_in(room, policy, hours_left, says):
    work = room.assign(late_policy=policy, due_at=timezone.now() + timedelta(hours=hours_left))[0]
    page = Browser(work.student).page("work", work.pk)
    assert says in page[page.index('id="lateness"') :][:300]


def test_a_box_of_readings_has_a_keypad_an_example_and_its_own_rule(room):
    work = room.assign("form-inspection", variants=True)[0]
    measure(work)
    page = Browser(work.student).page("work", work.pk)
    box = page[page.index('data-cell="parameters.1.sections"') :].partition("</td>")[0]
    assert all(part in box for part in ('inputmode="decimal"', "Например:", 'class="note guide"'))
    assert page.index("<svg") < page.index('data-cell="parameters.1.kind"')
    for table in WorkForm(cells.read_cells(work)[0], Feedback(), {}).tables():
        assert all(any(cell.applies for cell in line.cells) for line in table.lines)


def test_in_a_new_plan_only_long_labs_ask_for_one_row_of_each_kind(room):
    labs = {"clamping": {}, "v-block": {}}
    set_plan(room.course, labs, room.instructor, team_size=3, has_variants=False)
    assert dict(room.group.sessions.values_list("lab_slug", "first_row_only")) == {
        "clamping": True,
        "v-block": False,
    }
    sheet = find_lab("two-pins").calculate(example("two-pins")["inputs"])
    asked = asked_paths(sheet, Policy(first_row_only=True))
    assert [path for path in asked if path.endswith("S_a")] == ["schemes.1.S_a", "schemes.5.S_a"]
    assert sum(path.endswith("accurate") for path in asked) == 8
