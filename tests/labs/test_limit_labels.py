"""A limit that is not about theory is called what it is, wherever its failure shows."""

import pytest
from django.utils import translation

from labs.catalog import find_lab
from labs.worksheet.blocks import Content, parts_of
from labs.worksheet.limit_labels import limit_label
from tests.support.classroom import Browser, hand_in


@pytest.mark.parametrize(
    ("slug", "path", "label"),
    [
        ("electrostatic", "parts.2.shear", "Repeats differ too much"),
        ("electrostatic", "exponent", "Disagrees with theory"),
        ("fixture-accuracy", "dimensions.1.eps_clamp", "Outside the recommended range"),
    ],
)
def test_a_limit_disagrees_with_theory_unless_it_is_labelled(slug, path, label):
    with translation.override("en"):
        assert limit_label(find_lab(slug).worksheet, path) == label


def test_a_coarse_gauge_is_called_that_on_the_page_and_in_the_queue(room):
    work = room.assign("form-inspection", variants=True)[0]
    hand_in(work, cells={"parameters.1.division": "50"})
    work.refresh_from_db()
    assert "coarse" in work.concerns
    assert "limits" not in work.concerns
    room.accept(work)
    for user, route in ((work.student, "work"), (room.instructor, "review")):
        page = Browser(user).page(route, work.pk)
        assert "Прибор слишком груб" in page
        assert "асходится с теорией" not in page


@pytest.mark.parametrize(("division", "is_said"), [(3, False), (10, True)])
def test_the_report_says_when_a_verdict_rests_on_a_coarse_gauge(division, is_said):
    lab = find_lab("form-inspection")
    row = {"kind": "face-runout", "tolerance": 10, "division": division, "sections": [[0, 10, 0]]}
    content = Content(lab.calculate({"parameters": [row]}))
    with translation.override("en"):
        instruments, finding = (
            repr(list(parts_of(lab.report[index].blocks, content))) for index in (3, 6)
        )
    assert ("Gauge too coarse" in instruments) == is_said
    assert ("parameter 1 (face runout) is unreliable" in finding) == is_said
