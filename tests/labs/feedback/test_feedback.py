import pytest

from fixturelab import samples
from labs.feedback.writing import is_empty_answer
from labs.models import Work
from labs.services import cells, grading, submitting
from tests.support.classroom import Browser, hand_in, measure


@pytest.mark.parametrize("text", [".", "ааааа", "да да да", "фывапролд", "От чего зависит?"])
def test_a_text_can_be_empty_in_all_but_form(text):
    assert is_empty_answer(text, ["От чего зависит?"])


@pytest.mark.parametrize("text", ["От угла.", "90°", "Два вала", "Оправка", "T/2"])
def test_a_short_real_answer_is_not_empty(text):
    assert not is_empty_answer(text, ["От чего зависит?"])


def test_a_doubt_costs_the_limits_until_it_is_accepted(room):
    work = room.assign()[0]
    measure(work)
    zeros = {path: "0" for path in cells.read_cells(work)[0].cells if ".h" in path}
    doubts = grading.assessment_of(hand_in(work, cells=zeros)).marking.doubts
    assert "doubts" in work.concerns
    assert 'name="accepted_doubts"' in Browser(room.instructor).page("review", work.pk)
    assert room.accept(work).score == 80
    excused = ["sets.1.eps_h1_exp", "sets.2.eps_h1_exp"]
    assert room.accept(work, accepted_doubts=list(doubts), excused_limits=excused).score > 80
    assert "принял эти измерения" in Browser(work.student).page("work", work.pk)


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
    assert "до 0,01" in page
    samples.type_cells(mate, {"sets.1.h1_max": "3,51"})
    assert "Устарело" not in Browser(work.student).page("work", work.pk)
