import re
from zoneinfo import available_timezones

import pytest
from django.utils import translation

from labs.forms.courses import CourseForm, NewCourseForm
from labs.forms.time_zones import zone_label
from labs.models import Course
from tests.support.classroom import Browser

pytestmark = pytest.mark.once


def options(html):
    select = re.search(r'<select name="time_zone".*?</select>', html, re.DOTALL)[0]
    return re.findall(r'<option value="(.*?)"( selected)?>(.*?)<', select)


@pytest.mark.parametrize(
    "zone", ["Europe/Minsk", "UTC", "Etc/UTC", "Europe/Kiev", "W-SU", "Etc/GMT-3", "Africa/Lome"]
)
def test_a_new_course_offers_the_sites_zone_first_in_a_short_list(room, settings, zone):
    settings.TIME_ZONE = zone
    browser = Browser(room.instructor)
    offered = options(browser.page("course-new"))
    assert offered[0][:2] == (zone, " selected")
    assert len({label for *_, label in offered}) == len(offered) < 70
    browser.send("course-new", title="Новый", time_zone=zone, scale=room.course.scale)
    assert Course.objects.get(title="Новый").time_zone == zone


def test_zones_are_named_in_the_readers_language_with_their_offset():
    with translation.override("ru"):
        assert zone_label("Europe/Minsk") == "Минск (UTC+3)"
        assert zone_label("Asia/Kathmandu") == "Катманду (UTC+5:45)"
    with translation.override("en"):
        assert zone_label("America/Lima") == "Lima (UTC−5)"
        assert zone_label("Etc/GMT-3") == "UTC+3"
        assert zone_label("UTC") == "UTC"


def test_every_zone_is_still_accepted_and_has_a_name(db):
    field = NewCourseForm().fields["time_zone"]
    for zone in available_timezones() - {"localtime"}:
        assert field.clean(zone) == zone
        assert "UTC" in zone_label(zone)


def test_a_rare_zone_stays_chosen_in_a_courses_settings_and_after_a_mistake(db):
    forms = (
        CourseForm(instance=Course(time_zone="Pacific/Chatham")),
        NewCourseForm({"time_zone": "Pacific/Chatham"}),
    )
    for form in forms:
        chosen = [zone for zone, selected, _ in options(str(form["time_zone"])) if selected]
        assert chosen == ["Pacific/Chatham"]


@pytest.mark.parametrize("zone", ["Europe/Nowhere", "Europe", "localtime", ""])
def test_what_is_no_zone_is_refused(db, zone):
    form = NewCourseForm({"time_zone": zone})
    assert "time_zone" in form.errors
    assert options(str(form["time_zone"]))
