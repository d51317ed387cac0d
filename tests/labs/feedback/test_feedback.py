import re
from dataclasses import replace
from unittest.mock import patch

import pytest
from django.conf import settings
from rest_framework.test import APIClient

from fixturelab import samples
from labs.catalog import all_labs
from labs.feedback.writing import is_empty_answer, is_empty_conclusion, real_answers
from labs.models import LabSession, Work
from labs.services import cells, grading, rows, submitting
from labs.services.terms import Assessment
from tests.support.classroom import Browser, hand_in, measure


@pytest.mark.parametrize("text", [".", "ааааа", "да да да", "фывапролд", "От чего зависит?"])
def test_a_text_can_be_empty_in_all_but_form(text):
    assert is_empty_answer(text, ["От чего зависит?"])


@pytest.mark.parametrize("text", ["От угла.", "90°", "Два вала", "Оправка", "T/2"])
def test_a_short_real_answer_is_not_empty(text):
    assert not is_empty_answer(text, ["От чего зависит?"])


def test_conclusions_need_more_than_a_word_unless_they_compare():
    texts = ["Выводы", "норм", "Δ < Td", "Деталь годна"]
    assert list(map(is_empty_conclusion, texts)) == [True, True, False, False]


def test_one_text_under_every_question_answers_none():
    assert real_answers(["От угла", "от угла."], [(), ()]) == [False, False]


def measure_nothing(room):
    work = room.assign("clamping")[0]
    measure(work)
    typed = cells.read_cells(work)[0].cells
    return work, {path: "0; 0; 0" for path in typed if "readings" in path}


def test_a_doubt_costs_the_limits_until_it_is_accepted(room):
    work, zeros = measure_nothing(room)
    marking = grading.assessment_of(hand_in(work, cells=zeros)).marking
    doubts, limits = list(marking.doubts), list(marking.limits)
    assert "doubts" in work.concerns
    assert 'name="accepted_doubts"' in Browser(room.instructor).page("review", work.pk)
    assert room.accept(work, accepted_doubts=doubts[1:], excused_limits=limits).score <= 80
    assert room.accept(work, accepted_doubts=doubts, excused_limits=limits).score == 100
    assert "принял эти измерения" in Browser(work.student).page("work", work.pk)


def test_a_doubt_goes_out_of_date_with_its_readings(room):
    work, zeros = measure_nothing(room)
    samples.type_cells(work, zeros), submitting.check_work(work)
    page = Browser(work.student).page("work", work.pk)
    assert "notice doubted warning" in page
    assert '<span class="note place">до 0,' in page
    measure(work)
    assert '"notice doubted"' in Browser(work.student).page("work", work.pk)


def test_the_api_keeps_doubts_and_gives_empty_conclusions_no_credit(room):
    work, zeros = measure_nothing(room)
    submission = hand_in(work, cells=zeros, conclusion="ааааааааа")
    api = APIClient()
    api.force_authenticate(room.instructor)
    doubts = list(api.get(f"/api/v1/submissions/{submission.pk}/").json()["marking"]["doubts"])
    grade = {"submission": submission.pk, "accept": True}
    assert (
        api.post("/api/v1/grades/", grade | {"accepted_doubts": ["x"]}, "json").status_code == 400
    )
    given = api.post("/api/v1/grades/", grade | {"accepted_doubts": doubts}, "json").json()
    assert (given["accepted_doubts"], given["rubric"]) == (doubts, {"conclusion": 0})


def test_a_check_stored_in_words_shows_in_the_readers_language(room):
    work = room.assign()[0]
    measure(work), samples.calculate(work, slip=True), submitting.check_work(work)
    for added in ("doubts", "hint_codes", "doubt_codes", "followed"):
        del work.last_check["marking"][added]
    del work.last_check["given"]
    work.save()
    browser = Browser(work.student)
    browser.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    assert "Off by a factor of ten" in browser.page("work", work.pk)


def test_a_new_given_value_outdates_marks_on_an_idle_page(room):
    work = room.assign(given={"alpha": "90"})[0]
    measure(work), samples.calculate(work), submitting.check_work(work)
    browser = Browser(work.student)
    stamp = re.search('data-stamp="(.*?)"', browser.page("work", work.pk))[1]
    LabSession.objects.update(given={"alpha": "120"})
    page = browser.page("work", work.pk, part="", stamp=stamp)
    assert 'outdated answer" data-cell="sets.1.eps_h1"' in page
    assert "90 → 120" in page


def test_empty_work_queued_as_clean_is_not_accepted_in_bulk(room):
    work = room.assign(needs_sketch=True)[0]
    submission = hand_in(work, conclusion=".")
    Work.objects.update(concerns=[], urgency=0)
    assert "Выводы без содержания</span>" in Browser(room.instructor).page("queue")
    assert grading.accept_clean(Work.objects.all(), room.instructor) == 0
    assert grading.judgement_so_far(work, submission).rubric == {"sketch": 0, "conclusion": 0}


def test_a_team_mates_change_outdates_only_what_rests_on_it_until_it_is_undone(room):
    work, mate, _other = room.assign(team_size=2)
    measure(work), samples.calculate(work), submitting.check_work(work)
    samples.type_cells(mate, {"sets.1.h1_max": "3,9"})
    page = Browser(work.student).page("work", work.pk)
    assert 'outdated answer" data-cell="sets.1.eps_h1_exp"' in page
    assert 'correct answer" data-cell="sets.1.T_D"' in page
    assert f"Устарело. {mate.student.short_name}" in page
    samples.type_cells(mate, {"sets.1.h1_max": "3,51"})
    assert "Устарело" not in Browser(work.student).page("work", work.pk)


def test_work_marked_under_earlier_rules_changes_only_through_a_regrade(room):
    work, zeros = measure_nothing(room)
    today = Assessment.of

    def as_released(filled):
        found = today(filled)
        marking = replace(found.marking, doubts={}, doubt_codes={}, limits={})
        return replace(found, marking=marking, lab_version=1)

    with patch.object(Assessment, "of", as_released):
        hand_in(work, cells=zeros)
    staff = Browser(room.instructor)
    assert "по прежним правилам" in staff.page("queue")
    assert "По новым правилам" in staff.page("review", work.pk)
    assert room.accept(work).score == 100
    assert "Правила проверки обновились" in staff.page("session-regrade", room.session.pk)
    assert grading.apply_regrade(room.session, room.instructor) == 1
    work.refresh_from_db()
    assert (work.score, "doubts" in work.concerns) == (80, True)
    assert "По новым правилам" not in staff.page("review", work.pk)


def marks_on_page(work):
    page = Browser(work.student).page("work", work.pk)
    return {p: mark for mark, p in re.findall(r' (\w*) answer" data-cell="(.*?)"', page)}, page


def test_mending_an_answer_outdates_those_carried_from_it(room):
    work = room.assign()[0]
    measure(work), samples.calculate(work, slip=True), submitting.check_work(work)
    before = marks_on_page(work)[0]
    samples.type_cells(work, {"sets.1.T_D": "0,42"})
    after = marks_on_page(work)[0]
    carried = {path for path, mark in before.items() if mark == "carried"}
    assert {path for path, mark in after.items() if mark == "outdated"} == carried != set()


def test_a_row_removed_from_returned_work_leaves_the_tally(room):
    work = room.assign(own_given=True)[0]
    hand_in(work), room.accept(work, "returned", comment="Повторите")
    before = marks_on_page(work)[0]
    rows.remove_row(work, "sets", 2, 2)
    after, page = marks_on_page(work)
    assert set(after.values()) == {"correct"}
    assert f"{len(after)} из {len(before)}" in page
    assert f"Устаревших результатов: {len(before) - len(after)}." in page


def test_a_row_a_thousand_times_off_its_column_is_questioned(room):
    work = room.assign("gauge-position")[0]
    measure(work)
    assert "note stray" not in Browser(work.student).page("work", work.pk)
    samples.type_cells(work, {"parts.2.reading": "0,00041"})
    assert Browser(work.student).page("work", work.pk).count("note stray") == 1


@pytest.mark.parametrize("slug", [lab.slug for lab in all_labs()])
def test_no_example_has_a_stray_row(room, slug):
    work = room.assign(slug)[0]
    measure(work)
    assert "note stray" not in Browser(work.student).page("work", work.pk)
