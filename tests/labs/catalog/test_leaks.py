"""A draft, with its plots and drawings, does not depend on answers that the student has not given."""

import re
from base64 import b64decode

import pytest

from labs import catalog
from labs.worksheet.blocks import Content
from labs.worksheet.marking import asked_paths
from labs.worksheet.places import places_of
from labs.worksheet.policy import Policy
from reports.document import Cover, report_html

# A policy, and which of its asked cells hold a wrong answer.
CASES = {
    "student": (Policy(), range(0, 999, 2)),
    "system": (Policy(student_calculates=False), ()),
    "first-row": (Policy(first_row_only=True), range(1, 999, 2)),
}


def other_than(value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int | float):
        return value * 2 + 1
    return value[:-1] if isinstance(value, list) else value


def draft(lab, policy, answered, *, perturbed):
    sheet = lab.calculate(lab.sample_for(1))
    places_of(sheet)
    asked, answers = list(asked_paths(sheet, policy)), {}
    for index, path in enumerate(asked):
        outcome = sheet.outcome(*lab.worksheet.locate(path))
        if index in answered:
            if outcome.value is not None:
                answers[path] = other_than(outcome.value)
        elif perturbed:
            outcome.value = other_than(outcome.value)
    html = report_html(lab, Content(sheet.with_answers(answers, asked)), Cover(2026))
    html = re.sub(r"svg\+xml;base64,([\w+/=]+)", lambda found: b64decode(found[1]).decode(), html)
    # Each rendering of a plot has its own ids and date.
    return re.sub(r"\b[a-zA-Z][0-9a-f]{10}\b|<dc:date>.*?</dc:date>", "", html)


@pytest.mark.parametrize("lab", catalog.all_labs(), ids=lambda lab: lab.slug)
@pytest.mark.parametrize(("policy", "answered"), CASES.values(), ids=CASES)
def test_a_draft_is_the_same_whatever_the_unanswered_steps_come_to(lab, policy, answered):
    is_same = draft(lab, policy, answered, perturbed=True) == draft(
        lab, policy, answered, perturbed=False
    )
    assert is_same
