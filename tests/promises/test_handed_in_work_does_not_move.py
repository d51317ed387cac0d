"""A submission opens as it was marked, whatever a later release does to its lab."""

import re
from dataclasses import replace

import pytest
from django.utils import translation

from labs import catalog
from labs.models import Submission
from labs.services import grading
from labs.worksheet.blocks import parts_of
from labs.worksheet.expressions import as_expr
from labs.worksheet.kinds import Number
from labs.worksheet.quantities import Rule
from labs.worksheet.units import mm, um
from tests.support.classroom import Browser, hand_in

ANSWER = "Ответ на первый вопрос"


def change_the_lab(monkeypatch):
    """New questions, a new default, unit, bound, requirement and formula."""
    lab = catalog.find_lab("v-block")
    sheet, sets = lab.worksheet, lab.worksheet.find_table("sets")
    monkeypatch.setitem(catalog.load().labs, lab.slug, replace(lab, questions=["Другой вопрос?"]))
    monkeypatch.setattr(sheet.find("slack"), "default", 0.777)
    monkeypatch.setattr(sets.find("D_min"), "kind", Number(mm, within=(0, 1)))
    monkeypatch.setattr(sets.find("eps_h3"), "formula", as_expr(888.0))
    monkeypatch.setattr(sets, "requirements", [Rule(sets.find("D_max"), as_expr(False), "Нельзя")])


def shown(submission):
    filled = grading.as_submitted(submission, grading.assessment_of(submission))
    tables = [part for part in parts_of(filled.lab.form, filled.content()) if part.kind == "table"]
    texts = (str(cell.text) for table in tables for line in table.rows for cell in line)
    # The first release kept no places, so its values lack trailing zeros and may be longer.
    return [
        f"{float(t.replace(',', '.')):.2f}" if re.fullmatch(r"\d+,?\d*", t) else t for t in texts
    ]


@pytest.mark.parametrize("from_the_first_release", [False, True])
def test_later_rules_neither_refuse_nor_reread_it(room, monkeypatch, from_the_first_release):
    work = room.assign()[0]
    submission = hand_in(work, slip=True, cells={"text.question-1": ANSWER})
    question, before = str(catalog.find_lab("v-block").questions[0]), shown(submission)
    eps_h3 = catalog.find_lab("v-block").worksheet.locate("sets.1.eps_h3")[0]
    formula = eps_h3.formula
    if from_the_first_release:
        Submission._base_manager.update(snapshot=None)
    change_the_lab(monkeypatch)
    if from_the_first_release:
        # That release did not keep what followed from a student's slip: it is worked out anew.
        monkeypatch.setattr(eps_h3, "formula", formula)
    submission.refresh_from_db()

    assert shown(submission) == before
    for user, name in ((room.instructor, "review"), (work.student, "work")):
        page = Browser(user).page(name, work.pk)
        assert page.index(question[:30]) < page.index(ANSWER)
        assert "23,51" in page
        assert [t for t in ("Другой вопрос", "0,777", "Нельзя", "Должно быть") if t in page] == []
    assert room.accept(work).score == work.score


def test_its_questions_are_kept_in_both_languages(room, monkeypatch):
    submission = hand_in(room.assign()[0])
    with translation.override("en"):
        questions = list(map(str, catalog.find_lab("v-block").questions))
        change_the_lab(monkeypatch)
        assert grading.assessment_of(submission).terms.lab.questions == questions


def test_a_regrade_keeps_the_questions_and_the_values_that_were_read(room, monkeypatch):
    work = room.assign()[0]
    submission = hand_in(work)
    lab = catalog.find_lab("v-block")
    monkeypatch.setitem(catalog.load().labs, lab.slug, replace(lab, questions=["Другой вопрос?"]))
    monkeypatch.setattr(lab.worksheet.find_table("sets").find("D_min"), "kind", Number(um, (0, 1)))
    room.session.given = {"alpha": "60"}
    room.session.save()

    assert grading.apply_regrade(room.session, room.instructor) == 1
    snapshot = grading.assessment_of(submission).snapshot
    assert (snapshot.inputs["alpha"], snapshot.inputs["sets.1.D_min"]) == (60, 23.51)
    assert snapshot.questions == submission.snapshot["questions"]
