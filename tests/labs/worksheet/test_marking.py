import pytest

from labs.catalog import find_lab
from labs.worksheet.calculation import calculate, limits_of, results_of
from labs.worksheet.declaration import Worksheet
from labs.worksheet.entries import flatten
from labs.worksheet.functions import sin
from labs.worksheet.marking import as_student_sees, mark_answers
from labs.worksheet.policy import Policy
from labs.worksheet.sheet import CycleError
from labs.worksheet.units import deg, mm
from tests.support.worksheets import example, worked_answers

pytestmark = pytest.mark.usefixtures("english")

worksheet = Worksheet()
x = worksheet.measured("x", "x", mm, "x")
angle = worksheet.measured("angle", "α", deg, "angle", default=30)
size = worksheet.size("size", "s", "size", x)
number = worksheet.result("number", "n", mm, "number", x)
triple = worksheet.result("triple", "t", mm, "triple", 3 * number)
unasked = worksheet.result("unasked", "u", mm, "unasked", triple + 1, ask=False)
last = worksheet.result("last", "l", mm, "last", unasked * sin(angle))
worksheet.verdict("fits", "fits", triple <= 10)
worksheet.limit(x, x <= 100, "Too large.")


def marked(true, policy=None, **answers):
    sheet = calculate(worksheet, flatten(worksheet, {"x": true}))
    return mark_answers(sheet, answers, policy or Policy())


@pytest.mark.parametrize(
    ("key", "true", "answer", "mark"),
    [
        ("size", 20.021, "20,0215", "correct"),
        ("size", 20.021, "20,0205", "correct"),
        ("size", 20.021, "20,0216", "wrong"),
        ("size", 20.021, "20", "wrong"),
        ("number", 0.3, "0,303", "correct"),
        ("number", 0.3, "0,297", "correct"),
        ("number", 0.3, "0,30301", "wrong"),
        ("number", -100, "−99,5", "correct"),
        ("number", 0.0125, "0,013", "correct"),
        ("number", 0.0125, "0,012", "wrong"),
        ("number", 0.0125, "0,01", "wrong"),
        ("number", 0.0125, "12,5 мкм", "correct"),
        ("number", 0, "0", "correct"),
        ("number", 0, "1e-12", "wrong"),
        ("number", 1e-9, "1e-10", "wrong"),
        ("number", 1, "", "missing"),
    ],
)
def test_an_answer_is_held_to_its_tolerance_with_the_boundary_included(key, true, answer, mark):
    assert marked(true, **{key: answer}).marks[key] == mark


def test_a_slip_in_the_diameter_tolerance_loses_one_mark_not_four():
    sheet = find_lab("v-block").calculate(example("v-block")["inputs"])
    slipped = {"T_D": "0,52", "eps_h1": "0,628", "eps_h2": "0,108", "eps_h3": "0,368"}
    answers = results_of(sheet) | {f"sets.1.{key}": text for key, text in slipped.items()}
    marks = mark_answers(sheet, answers, Policy()).marks
    assert [marks[f"sets.1.{key}"] for key in slipped] == ["wrong", "carried", "carried", "carried"]
    assert list(marks.values()).count("wrong") == 1


def test_a_slip_is_carried_through_unasked_steps_and_into_verdicts():
    marks = marked(2, number=5, triple=15, last=8, fits="нет").marks
    assert marks == {
        "size": "missing",
        "number": "wrong",
        "triple": "carried",
        "last": "carried",
        "fits": "carried",
    }


def test_working_on_from_a_rounded_answer_is_correct_not_carried():
    assert marked(1.049, number="1,0", triple="3").marks["triple"] == "correct"


@pytest.mark.parametrize(("earlier", "its_mark"), [("", "missing"), ("0", "wrong")])
def test_a_blank_or_a_wrong_zero_is_not_carried(earlier, its_mark):
    marks = marked(2, number=earlier, triple=0).marks
    assert (marks["number"], marks["triple"]) == (its_mark, "wrong")


def test_unreadable_text_is_an_error_and_never_wrong():
    marking = marked(2, number="два")
    assert marking.marks["number"] == "missing"
    assert marking.errors == {"number": "“два” is not a number."}


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (3500, "thousand"),
        (0.35, "ten"),
        (-3.5, "sign"),
        (-6.916, "radians"),
        (7, "radius"),
        (4.4, None),
    ],
)
def test_a_hint_names_the_cause_and_never_the_answer(answer, cause):
    hint = marked(2, last=answer).hints.get("last")
    assert cause in hint if cause else hint is None
    assert not any(character.isdigit() for character in hint or "")


def test_the_score_weighs_calculations_verdicts_and_limits():
    right = {"size": 200, "number": 200, "triple": 600, "last": 300.5, "fits": False}
    assert marked(200, **right).score(Policy()) == 80
    assert marked(200, **right).score(Policy(), excused_limits=["x"]) == 100
    assert marked(200, **right | {"size": 1, "fits": True}).score(Policy()) == 45
    assert marked(200, **right).score(Policy(limits_weight=80)) == 50


def test_when_the_system_calculates_only_verdicts_and_limits_count():
    policy = Policy(student_calculates=False)
    marking = marked(2, policy, fits=False)
    assert (marking.marks, marking.score(policy)) == ({"fits": "wrong"}, 50)


def test_a_long_chain_of_rows_is_worked_and_a_cycle_is_named():
    chain = Worksheet()
    table = chain.table("t", "row", rows=500)
    depth = table.result(
        "depth",
        "d",
        mm,
        "d",
        lambda r: 1 + r.sheet.row(r.number + 1)[depth] if r.number < 500 else 1,
    )
    assert results_of(calculate(chain, flatten(chain, {})))["t.1.depth"] == 500
    loop = chain.result("loop", "l", mm, "l", lambda row: row[loop])
    with pytest.raises(CycleError, match="loop"):
        calculate(chain, flatten(chain, {}))


def test_a_magnitude_typed_with_a_minus_is_right_and_agrees_with_theory_in_the_report():
    sheet = find_lab("v-block").calculate(example("v-block")["inputs"])
    answers = worked_answers(sheet) | {"sets.1.eps_h2_exp": "-0,09"}
    assert mark_answers(sheet, answers, Policy()).score(Policy()) == 100
    assert limits_of(as_student_sees(sheet, answers, Policy())) == limits_of(sheet)
