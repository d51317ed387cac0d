from labs.files.rosters import Person
from labs.models import SignInCode
from labs.services import accounts, rosters
from tests.support.classroom import PASSWORD, Browser


def codes(response):
    return {card["user"]: card["code"] for card in response.context["cards"]}


def digests():
    return set(SignInCode.objects.values_list("digest", flat=True))


def sender(room):
    browser = Browser(room.instructor)
    return lambda page, **data: browser.send(
        "course-slips", room.course.pk, csrfmiddlewaretoken=page, **data
    )


def test_one_click_prints_every_group_on_a_sheet_of_its_own(room):
    rosters.enrol_people(room.course, [Person("Макетов", "Лев")], "Б", room.instructor)
    response = sender(room)("first")
    assert (len(codes(response)), response.text.count('"slip-sheet"')) == (4, 2)
    assert all(accounts.redeem_code(code, PASSWORD) == u for u, code in codes(response).items())


def test_a_reload_shows_the_same_slips_and_a_new_printing_asks(room):
    send = sender(room)
    first, before = codes(send("first")), digests()
    assert codes(send("first")) == first
    room.add_students(1)
    assert "cards" not in send("second").context
    assert digests() == before
    assert len(codes(send("third", **{"for": "lacking"}))) == 1
    assert digests() > before
    renewed = codes(send("fourth", **{"for": "all"}))
    assert (len(renewed), digests() & before) == (4, set())
    assert codes(send("fourth", **{"for": "all"})) == renewed
    assert send("first").status_code == 409


def test_a_reset_code_outlives_new_slips_and_a_reload(room):
    student, browser = room.group.students.first(), Browser(room.instructor)
    form = {"student": student.pk, "csrfmiddlewaretoken": "page"}
    code = codes(browser.send("group-slips", room.group.pk, **form))[student]
    assert student not in codes(sender(room)("all", **{"for": "all"}))
    assert accounts.redeem_code(code, PASSWORD) == student
    assert browser.send("group-slips", room.group.pk, **form).status_code == 409
    student.refresh_from_db()
    assert student.check_password(PASSWORD)
