from datetime import UTC, datetime, timedelta
from unittest.mock import patch
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labs.deadlines import days_late, is_late
from labs.services.grading import late_penalty
from labs.services.refusals import RefusedError
from tests.support.classroom import hand_in

BERLIN = ZoneInfo("Europe/Berlin")
SECOND = timedelta(seconds=1)
NAMES = [
    "Europe/Minsk",
    "Europe/Berlin",
    "America/Santiago",
    "Australia/Lord_Howe",
    "Asia/Kathmandu",
]
zones = st.sampled_from(NAMES).map(ZoneInfo)
moments = st.datetimes(datetime(2026, 1, 1), datetime(2028, 1, 1), timezones=st.just(UTC))
spans = st.timedeltas(timedelta(days=-2), timedelta(days=400))
quick = settings(derandomize=True, max_examples=200, deadline=None)


@pytest.mark.parametrize(
    ("due", "moment", "days"),
    [
        ("03-27 23:59", "03-27 23:59:59.999", 0),
        ("03-27 23:59", "03-28 00:00", 1),
        ("03-28 23:59", "03-29 23:59:59", 1),
        ("03-28 23:59", "03-30 00:00", 2),
        ("10-24 23:59", "10-25 23:59:59", 1),
        ("10-24 23:59", "10-26 00:00", 2),
        ("03-28 02:30", "03-29 03:15", 1),
        ("10-24 02:30", "10-25 02:45", 1),
    ],
)
def test_days_of_23_and_25_hours_each_count_once(due, moment, days):
    due, moment = (
        datetime.fromisoformat(f"2026-{t}").replace(tzinfo=BERLIN) for t in (due, moment)
    )
    assert days_late(moment, due, BERLIN) == days


@quick
@given(moments, spans, zones)
def test_after_a_deadline_at_midday_or_later_days_are_those_of_the_calendar(start, span, zone):
    due = start.astimezone(zone).replace(hour=12 + start.hour % 10)
    moment = (due.astimezone(UTC) + span).astimezone(zone)
    is_after = (moment.hour, moment.minute) > (due.hour, due.minute)
    assert days_late(moment, due, zone) == max(0, (moment.date() - due.date()).days + is_after)


@quick
@given(moments, spans, st.timedeltas(timedelta(), timedelta(hours=22)), zones)
def test_lateness_only_grows_and_by_a_day_at_a_time(due, span, step, zone):
    before, after = (days_late(due + span + more, due, zone) for more in (timedelta(), step))
    assert after - before in (0, 1)
    assert (before > 0) == is_late(due + span, due)


@pytest.mark.parametrize("policy", ["refuse", "penalise"])
def test_the_flag_the_penalty_and_the_refusal_agree_on_the_last_minute(room, policy):
    due = datetime(2026, 3, 2, 20, 59, tzinfo=UTC)
    prompt, late, _idle = room.assign(opens_at=due - timedelta(9), due_at=due, late_policy=policy)
    with patch("django.utils.timezone.now", return_value=due + 59 * SECOND):
        assert not prompt.is_overdue
        hand_in(prompt)
    assert ("late" in prompt.concerns, late_penalty(prompt)) == (False, 0)
    with patch("django.utils.timezone.now", return_value=due + 60 * SECOND):
        assert late.is_overdue
        if policy == "refuse":
            with pytest.raises(RefusedError, match="Срок"):
                hand_in(late)
        else:
            hand_in(late)
            assert ("late" in late.concerns, late_penalty(late)) == (True, 5)
