from datetime import timedelta

import pytest
from django.template.loader import render_to_string
from django.utils import timezone

from reports.models import Report


@pytest.mark.parametrize(
    ("status", "age", "again"),
    [("queued", 0, 1), ("queued", 600, 15), ("queued", -60, 1), ("running", 600, 1)],
)
def test_a_page_asks_less_often_for_a_report_that_stays_queued(status, age, again):
    job = Report(status=status, ordered_at=timezone.now() - timedelta(seconds=age))
    assert f'data-again="{again}"' in render_to_string("reports/_job.html", {"job": job})
