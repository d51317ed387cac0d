from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from labs.models import SignInCode, User
from labs.services import accounts
from tests.support.classroom import PASSWORD, Browser


def sign_in(username, password=PASSWORD):
    return Browser().send("login", username=username, password=password).status_code


def test_the_first_instructor_is_set_up_once_through_the_printed_link(db):
    form = {"last_name": "Эталонов", "first_name": "Марк", "username": "Mark", "password": PASSWORD}
    assert Browser().send("setup", "guess", **form).status_code == 404
    assert Browser().send("setup", accounts.setup_key(), **form).status_code == 302
    assert (
        Browser().send("setup", accounts.setup_key(), **form | {"username": "second"}).status_code
        == 404
    )
    assert sign_in("MARK") == 302
    slip = (
        Browser(User.objects.get())
        .send("instructors", last_name="Макетов", first_name="Лев")
        .context["cards"][0]
    )
    assert accounts.redeem_code(slip["code"], PASSWORD).is_instructor


def test_a_slips_code_sets_a_password_once_and_expires(room):
    first, second, _third = (
        Browser(room.instructor).send("group-slips", room.group.pk).context["cards"]
    )
    sloppy = first["code"].lower().replace("-", " ")
    assert Browser().send("code", code=sloppy, password="123").status_code == 200
    assert Browser().send("code", code=sloppy, password=PASSWORD).status_code == 302
    assert Browser().send("code", code=sloppy, password=PASSWORD).status_code == 200
    assert sign_in(first["user"].username) == 302
    SignInCode.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert accounts.redeem_code(second["code"], PASSWORD) is None


def test_failed_sign_ins_close_one_login_and_not_the_class_behind_the_address(room):
    room.give_passwords()
    forgetful, neighbour, _third = room.group.students.all()
    for attempt in range(8):
        sign_in(forgetful.username.upper() if attempt % 2 else forgetful.username, "wrong")
    assert (sign_in(forgetful.username), sign_in(neighbour.username)) == (429, 302)
    code = (
        Browser(room.instructor)
        .send("group-slips", room.group.pk, student=forgetful.pk)
        .context["cards"][0]["code"]
    )
    accounts.redeem_code(code, "another-password")
    assert sign_in(forgetful.username, "another-password") == 302


def test_a_reset_ends_the_old_password_its_sign_ins_and_its_tokens(room):
    room.give_passwords()
    student = room.group.students.first()
    browser, token = Browser(student), accounts.create_api_token(student, "script")
    Browser(room.instructor).send("group-slips", room.group.pk, student=student.pk)
    assert (browser.get("/").status_code, sign_in(student.username)) == (302, 200)
    assert (
        Browser()
        .get(reverse("api-work-list"), headers={"Authorization": f"Bearer {token}"})
        .status_code
        == 401
    )


def test_pages_are_russian_until_the_visitor_chooses_english(db):
    visitor = Browser()
    assert "Вход" in visitor.get("/login/", headers={"Accept-Language": "en-US"}).text
    visitor.send("language", language="en")
    assert "Sign in" in visitor.page("login")
