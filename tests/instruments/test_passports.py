from datetime import timedelta

import pytest
from django.utils import timezone

from instruments.services import benches, claims, passports
from labs.models import Group, Role
from labs.planning.inheritance import apply_plan
from labs.services import cells
from labs.signals import teams_changed
from tests.support.classroom import Browser, Classroom, hand_in, measure

SIZES = {"sizes:sets.D_max": "23,917; 41,777", "allowance:sets.D_max": "20 мкм"}


def bench_with(room, alpha="60", **fields):
    bench = benches.create_bench("Призма", room.instructor)
    assert save(room, bench, alpha, **fields).status_code == 302
    return bench


def save(room, bench, alpha, **fields):
    data = {"cell:alpha": alpha, **fields}
    return Browser(room.instructor).send("bench-passport", bench.pk, "v-block", **data)


def angles(room):
    works = room.group.sessions.get().works.order_by("student")
    return [cells.terms_of(work).given.get("alpha") for work in works]


def book(room, bench, team):
    soon = timezone.now() + timedelta(days=3)
    meeting = room.group.meetings.create(starts_at=soon, ends_at=soon + timedelta(hours=1))
    meeting.bookings.create(session=room.session, team=team, bench=bench)
    teams_changed.send(Group, group=room.group)


def test_each_bench_lab_gets_one_bench_and_an_existing_one_is_preferred(room):
    for slug in ("v-block", "clamping", "eccentricity"):
        room.course.plan.create(lab_slug=slug)
    old = benches.create_bench("Призма", room.instructor)
    old.passports.create(lab_slug="v-block")
    passports.provide_benches(room.course, room.instructor)
    passports.provide_benches(room.course, room.instructor)

    found = passports.benches_for(room.course)
    assert (set(found), found["v-block"]) == ({"v-block", "clamping"}, [old])
    assert room.instructor.benches.count() == 2


def test_a_passport_reaches_a_course_by_itself_and_outweighs_variants(room):
    room.assign(variants=True)
    bench = bench_with(room, "100")
    assert (bench.passports.get().constants, angles(room)) == ({"alpha": "100"}, ["100"] * 3)

    later = Classroom(instructor=room.instructor)
    later.course.plan.create(lab_slug="v-block")
    apply_plan(later.course)
    assert angles(later) == ["100"] * 3
    assigned = Classroom(instructor=room.instructor)
    assigned.assign()
    assert angles(assigned) == ["100"] * 3


def test_putting_a_keeper_on_a_course_does_not_bring_their_bench(room):
    bench, other = bench_with(room), Classroom()
    other.course.roles.create(user=room.instructor, role=Role.INSTRUCTOR)
    other.assign()
    Browser(other.instructor).send("course-benches", other.course.pk, bench=bench.pk)
    apply_plan(other.course)
    assert angles(other) == [None] * 3


def test_a_correction_leaves_handed_in_and_archived_work_alone(room):
    done, begun, _idle = room.assign()
    archived = Classroom(instructor=room.instructor)
    archived.assign()
    bench = bench_with(room)
    archived.course.is_archived = True
    archived.course.save()
    hand_in(done), measure(begun)
    save(room, bench, "120")
    assert (angles(room), angles(archived)) == (["60", "120", "120"], ["60"] * 3)


def test_the_booked_bench_decides_and_a_course_chooses_its_benches(room):
    room.assign()
    first, second, teacher = bench_with(room), bench_with(room, "120"), Browser(room.instructor)
    book(room, second, team=2)
    assert angles(room) == ["60", "120", "60"]
    teacher.send("course-benches", room.course.pk, bench=[first.pk, second.pk])
    assert angles(room) == [None, "120", None]
    teacher.send("course-benches", room.course.pk)
    apply_plan(room.course)
    assert not room.course.benches.exists()


@pytest.mark.parametrize(
    ("alpha", "fields"),
    [("200", {}), ("60", {"sizes:sets.D_max": "24"}), ("60", SIZES | {"sizes:sets.D_max": "х"})],
)
def test_a_faulty_passport_is_shown_again_and_not_saved(room, alpha, fields):
    bench = benches.create_bench("Призма", room.instructor)
    page = save(room, bench, alpha, **fields).text
    assert 'role="alert"' in page
    assert f'value="{alpha}"' in page
    assert not bench.passports.exists()


def test_a_far_reading_is_flagged_for_the_instructor_alone(room):
    near, far, _idle = room.assign()
    bench = bench_with(room, "90", **SIZES)
    hand_in(near, cells={"sets.1.D_max": "23,937", "sets.2.D_max": "41,76"})
    submission = hand_in(far, cells={"sets.1.D_max": "23,938", "sets.2.D_max": "41,76"})
    assert ["sizes" in work.concerns for work in (near, far)] == [False, True]
    teacher, student = Browser(room.instructor), Browser(far.student)
    assert "Далеко от известных" in teacher.page("queue")
    assert "23,917" in teacher.page("review", far.pk)

    names = ("work", "work-history", "work-visuals", "api-work-detail", "api-work-cells")
    seen = [student.page(name, far.pk) for name in names]
    seen += [student.page("api-submission-detail", submission.pk), student.page("home")]
    seen += [student.page("api-session-detail", room.session.pk)]
    seen += [student.page("bench-scan", bench.code)]
    for secret in ("23,917", "23.917", "41.777", "Далеко от известных", '"sizes"'):
        assert secret not in "".join(seen)

    save(room, bench, "90", **SIZES | {"allowance:sets.D_max": "0,1"})
    far.refresh_from_db()
    assert "sizes" not in far.concerns


def test_a_bench_is_renamed_retired_and_brought_back(room):
    work, _booked, _idle = room.assign()
    bench, teacher, student = bench_with(room), Browser(room.instructor), Browser(work.student)
    book(room, bench, team=2)
    claims.claim_bench(work, bench.code)
    measure(work)
    teacher.send("bench-change", bench.pk, name="Призма 2")
    teacher.send("bench-change", bench.pk, retire="")
    assert (claims.claim_of(work), passports.benches_for(room.course)) == (None, {})
    assert angles(room) == ["60", "60", None]
    assert student.send("work-bench", work.pk, code=bench.code).status_code == 409
    assert "Бригада 2" in teacher.page("bench", bench.pk)
    assert teacher.send("bench-passport", bench.pk, "v-block", remove="").status_code == 409

    teacher.send("bench-change", bench.pk, restore="")
    assert student.send("work-bench", work.pk, code=bench.code).json()["bench"] == "Призма 2"
    assert angles(room) == ["60"] * 3
