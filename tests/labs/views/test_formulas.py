"""Formulas come as MathML, unless the browser has asked for HTML."""

import pytest

from labs.catalog import all_labs
from labs.templatetags.typeset import prose
from labs.views import formulas
from tests.support.classroom import Browser

pytestmark = pytest.mark.once


def test_each_browser_gets_one_kind_of_formula_whoever_came_before(room):
    (work,) = room.assign()[:1]
    new, old = Browser(work.student), Browser(work.student)
    old.cookies["formulas"] = "html"
    for browser in (new, old, new):
        for name in ("work", "work-manual"):
            page = browser.page(name, work.pk)
            assert ("<math" in page) == (browser is new)
            assert ('class="formula"' in page) == (browser is old)
    assert "<math>" in prose("$x$")


def test_no_manual_needs_mathml_or_inline_styles_for_its_formulas(room):
    browser = Browser(room.instructor)
    browser.cookies["formulas"] = "html"
    for lab in all_labs():
        page = browser.page("lab", lab.slug)
        assert 'class="formula"' in page
        assert "<math" not in page
        assert "<sub style" not in page


def test_a_subscript_leaves_room_for_a_longer_power_above_it():
    token = formulas.in_html.set(True)
    try:
        html = formulas.formula(r"\bar{x}_{1}^{max}")
    finally:
        formulas.in_html.reset(token)
    assert "<sub>1\u00a0\u00a0" in html
    assert 'class="overline"' in html
