"""What checks tell about a yes-or-no is counted, and the instructor sees a flip."""

import pytest

from fixturelab import samples
from labs.models import Decision
from labs.services.cells import read_cells
from labs.services.submitting import check_work, submit_work
from labs.worksheet.marking import Mark
from tests.support.classroom import Browser, measure

PATH = "holds_A"
NOTE = "Изменено после того, как другой вариант"


def answer(work, *, rightly):
    sheet = read_cells(work)[0].sheet
    holds = sheet.value(*sheet.worksheet.locate(PATH))
    samples.type_cells(work, {PATH: "yes" if holds == rightly else "no"})


def test_when_the_system_calculates_only_checks_of_verdicts_are_counted(room):
    work = room.assign("modular-jig", mode="system", checks=1)[0]
    measure(work)
    check_work(work)
    assert work.checks_used == 0
    answer(work, rightly=False)
    assert check_work(work).marks[PATH] == Mark.WRONG
    answer(work, rightly=True)
    marking = check_work(work)
    assert (marking.marks, marking.complete, work.checks_used) == ({}, True, 1)
    assert marking.limits == read_cells(work)[0].mark().limits


@pytest.mark.parametrize("mode", ["system", "student"])
@pytest.mark.parametrize("told_by", ["check", "return", None])
def test_the_instructor_sees_a_choice_that_was_flipped_once_marked_wrong(room, mode, told_by):
    work = room.assign("modular-jig", mode=mode)[0]
    measure(work)
    samples.calculate(work)
    samples.write_up(work, "")
    answer(work, rightly=False)
    if told_by == "check":
        check_work(work)
    elif told_by == "return":
        submit_work(work)
        room.accept(work, Decision.RETURNED, comment="Проверьте вывод.")
        work.refresh_from_db()
    answer(work, rightly=True)
    check_work(work)
    submit_work(work)
    assert ("flipped" in work.concerns) == bool(told_by)
    assert (NOTE in Browser(room.instructor).page("review", work.pk)) == bool(told_by)
