from instruments.services import benches, passports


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
