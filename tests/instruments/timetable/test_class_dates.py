from datetime import date, datetime
from itertools import islice
from zoneinfo import ZoneInfo

import pytest

from instruments.timetable.class_dates import Series, class_starts, deadline, read_holidays

BERLIN = ZoneInfo("Europe/Berlin")


def test_classes_and_deadlines_keep_to_the_clock_across_its_change_and_skip_holidays():
    series = Series(1, datetime.fromisoformat("2027-03-15T10:00"), weeks=2)
    starts = list(islice(class_starts(series, read_holidays("10.04–13.04"), BERLIN), 3))
    assert [f"{start:%d.%m %H}" for start in starts] == ["15.03 09", "29.03 08", "26.04 08"]
    assert f"{deadline(starts[0], 14, BERLIN).astimezone(BERLIN):%d.%m %H:%M}" == "29.03 23:59"


@pytest.mark.parametrize(
    "text",
    ["2.1", "02.01.27", "2027-01-02", "25.12 - 08.01", "8.3; 2027-01-01..2027-01-02", "1.1-2.1"],
)
def test_holidays_are_read_as_people_write_them(text):
    holidays = read_holidays(text)
    assert any(holiday.covers(date(2027, 1, 2)) for holiday in holidays)
    assert not any(holiday.covers(date(2027, 1, 9)) for holiday in holidays)


@pytest.mark.parametrize("text", ["31.02", "май", "09.05.2027-01.05.2027", "01.05-09.05.2027"])
def test_a_faulty_holiday_is_named(text):
    with pytest.raises(ValueError, match=text):
        read_holidays(f"08.03, {text}")
