"""A PDF takes its title from the template, spaces and all."""

import pytest
from django.template.loader import render_to_string

pytestmark = pytest.mark.once


def test_a_title_is_free_of_the_templates_indentation(english):
    assert "<title>Safety briefing journal</title>" in render_to_string("reports/journal.html")
    report = render_to_string("reports/report.html", {"lab": {"title": "Pins & holes"}})
    assert "<title>Pins &amp; holes</title>" in report
