"""Over the catalogue, what a report prints is true of the numbers that it prints."""

import re
from random import Random

import pytest

from labs import catalog
from labs.worksheet.blocks import Content, Working, parts_of
from labs.worksheet.kinds import Number
from labs.worksheet.marking import as_student_sees
from labs.worksheet.parts import Equation
from labs.worksheet.places import place_for, places_of
from labs.worksheet.policy import Policy
from labs.worksheet.quantities import Step
from labs.worksheet.working import remark_on, working, written
from tests.support.printed import formulas, statements
from tests.support.students import rounding_student, slipping_student

pytestmark = pytest.mark.parametrize("lab", catalog.all_labs(), ids=lambda lab: lab.slug)
SEEDS = range(3)


def views(lab, seed):
    sheet = lab.calculate(lab.sample_for(seed))
    students = rounding_student(sheet), slipping_student(sheet, Random(seed))[1]
    return [sheet, *(as_student_sees(sheet, answers, Policy()) for answers in students)]


def report(lab, sheet, checks_answers):
    blocks = [block for section in lab.report for block in section.blocks]
    return list(parts_of(blocks, Content(sheet, checks_answers=checks_answers)))


def numbers(sheet):
    for step, row in sheet.cells():
        is_number = isinstance(step, Step) and isinstance(step.kind, Number)
        if is_number and not step.is_helper and row.get(step) is not None:
            yield step, row


def test_every_equation_and_relation_in_a_report_is_true(lab):
    for seed in SEEDS:
        sheets = views(lab, seed)
        for sheet, checks_answers in [*((s, True) for s in sheets), (sheets[-1], False)]:
            lines = formulas(report(lab, sheet, checks_answers))
            found = dict(statement for tex in lines for statement in statements(tex))
            assert found or not checks_answers, seed
            assert [line for line, is_true in found.items() if not is_true] == [], seed


def test_every_row_could_be_worked_truly_without_losing_its_numbers(lab):
    for sheet in views(lab, 3):
        for step, row in numbers(sheet):
            tex = working(step, row)
            assert all(is_true for _line, is_true in statements(tex)), tex
            symbols, short = written(step.formula, row), written(step.formula, row, numbers=True)
            if list(statements(f"{short} = 0")) and not re.fullmatch(r"[−\d.,°′]+", short):
                assert list(statements(tex)), (tex, symbols, short)


def test_a_slip_and_only_a_slip_is_said_not_to_follow(lab):
    for seed in SEEDS:
        sheet = lab.calculate(lab.sample_for(seed))
        path, answers = slipping_student(sheet, Random(seed))
        seen = as_student_sees(sheet, answers, Policy())
        remarks = {step.path(row.number): remark_on(step, row) for step, row in numbers(seen)}
        assert [p for p, remark in remarks.items() if remark] == [path], seed
        assert re.search("does not follow|не следует", remarks[path])


def test_before_acceptance_a_line_is_the_same_for_a_right_answer_and_a_wrong_one(lab):
    sheet = lab.calculate(lab.sample_for(1))
    honest = rounding_student(sheet)
    for path in Random(1).sample(sorted(honest), min(len(honest), 15)):
        step, number = lab.worksheet.locate(path)
        if not isinstance(right := honest[path], bool | float):
            continue
        lines = set()
        for answer in (right, not right if isinstance(right, bool) else right * 3 + 1):
            row = as_student_sees(sheet, honest | {path: answer}, Policy()).row(number)
            remark = remark_on(step, row, checks_answers=False)
            words = remark.replace(row.show_operand(step), "")
            lines.add((working(step, row, checks_answers=False), words))
        assert len(lines) == 1, lines


def test_results_are_shown_to_their_place_and_a_column_to_one_place(lab):
    for sheet in views(lab, 4):
        places, columns = places_of(sheet), {}
        for step, row in numbers(sheet):
            value, place, text = row[step], places[step.path(row.number)], row.show(step)
            shown = float(text.replace(",", ".").replace("−", "-"))
            decimals = len(text.replace(",", ".").partition(".")[2])
            assert bool(shown) == bool(value)
            assert abs(shown - value) <= 0.5001 * 10**-decimals
            if step.path(row.number) in sheet.answers:
                assert shown == value
            if place_for(value, place) == place:
                columns.setdefault(step, []).append((decimals, max(place, 0)))
        for step, column in columns.items():
            (decimals,) = {decimals for decimals, _place in column}
            assert decimals - max(place for _decimals, place in column) in (0, 1), step.key


def test_a_draft_names_each_answer_as_the_students_own(lab):
    seen = views(lab, 0)[1]
    step, row = next((s, r) for s, r in numbers(seen) if s.path(r.number) in seen.answers)
    part = next(iter(Working(step).parts(Content(seen))))
    assert row.show_operand(step) in (part.lead if isinstance(part, Equation) else part.text)
