"""The worksheet in a real browser: nothing typed is lost, and a gauge's button fills a cell."""

import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from instruments.gateway.simulator import SimulatedGauge
from tests.support.pages import PHONE, around, cell, click, new_page, saved, sign_in, type_cells
from tests.support.services import wait_for

pytestmark = pytest.mark.once
SEED = """
from tests.support.classroom import Classroom
room = Classroom(students=2)
room.give_passwords()
bench, token = room.bench()
labs = ["v-block"] * 6 + ["gauge-position", "clamping", "clamping", "gauge-position", "v-block", "v-block"]
labs += ["v-block"]
teams = [[work.pk for work in room.assign(lab, team_size=2)] for lab in labs]
logins = [student.username for student in room.group.students.all()]
print(json.dumps({"teams": teams, "logins": logins, "code": bench.code, "token": token}))
"""
D_MAX, D_MIN = "sets.1.D_max", "sets.1.D_min"


@pytest.fixture(scope="module")
def site(running_site):
    running_site.seed = running_site.python(SEED)
    return running_site


@pytest.fixture
def open_work(site, chromium):
    pages = []

    def open_it(team, member=0, **device):
        pages.append(sign_in(new_page(chromium, site, **device), site.seed["logins"][member]))
        pages[-1].goto(f"/work/{site.seed['teams'][team][member]}/")
        expect(pages[-1].locator("#save-state.settled")).to_be_visible()
        return pages[-1]

    yield open_it
    for page in pages:
        assert page.context.troubles == []
        page.context.close()


def paste(page, text):
    page.evaluate(
        """(text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
        }""",
        text,
    )


def test_team_mates_cells_are_both_kept_and_a_clash_on_one_is_shown(open_work):
    one, two = open_work(0), open_work(0, member=1)
    two.context.set_offline(True)
    type_cells(one, {D_MAX: "23,93"})
    cell(two, D_MIN).fill("23,51")
    cell(two, D_MAX).fill("24")
    two.context.set_offline(False)
    expect(around(two, D_MAX)).to_contain_text("Образцов-000 И.): 23,93")
    expect(cell(one, D_MIN)).to_have_value("23,51")
    click(two, "Оставить мое")
    expect(cell(one, D_MAX)).to_have_value("24")


def test_values_typed_with_no_network_survive_closing_the_tab(open_work):
    page = open_work(1)
    page.context.set_offline(True)
    cell(page, D_MAX).fill("23,93")
    expect(page.locator("#save-state")).to_contain_text("Нет связи")
    context, url = page.context, page.url
    page.close()
    context.set_offline(False)
    context.new_page().goto(url)
    expect(cell(open_work(1, member=1), D_MAX)).to_have_value("23,93")


def test_values_typed_after_the_login_expired_survive_signing_in_again(open_work, site):
    page = open_work(2)
    page.context.clear_cookies(name="sessionid")
    cell(page, "text.conclusion").fill("Выводы")
    click(page, "Войдите снова", "link")
    sign_in(page, site.seed["logins"][0])
    expect(cell(page, "text.conclusion")).to_have_value("Выводы")
    saved(page)
    click(page, "История", "link")
    expect(page.locator("td.typed")).to_have_text("Выводы")


def test_a_save_whose_answer_was_lost_is_no_clash_with_the_next_one(open_work):
    page = open_work(3)
    page.route("**/cells/", lambda route: (route.fetch(), route.abort()), times=1)
    cell(page, D_MAX).fill("23")
    expect(page.locator("#save-state")).to_contain_text("Нет связи")
    type_cells(page, {D_MAX: "23,9"})
    page.reload()
    expect(cell(page, D_MAX)).to_have_value("23,9")


def test_the_link_for_a_forgotten_password_leads_to_this_server(site, monkeypatch):
    monkeypatch.delitem(site.env, "FIXTURELAB_URL")
    login = site.python(
        "from labs.services.accounts import create_person as new; print(json.dumps(new('А', 'Б').username))"
    )
    assert site.run("setup_link", login).stdout.startswith(f"{site.url}/code/")


def test_keys_travel_as_in_a_spreadsheet_and_a_phone_has_the_missing_ones(open_work):
    page = open_work(4)
    cell(page, D_MAX).focus()
    page.keyboard.type("23ю93\n")
    expect(cell(page, D_MIN)).to_be_focused()
    for key, path in (
        ("ArrowUp", D_MAX),
        ("Enter", D_MIN),
        ("Enter", "sets.1.h1_min"),
        ("ArrowUp", "sets.1.h1_max"),
        ("ArrowDown", "sets.1.h1_min"),
        ("ArrowRight", "sets.1.h2_min"),
        ("ArrowDown", "sets.2.h2_max"),
    ):
        page.keyboard.press(key)
        expect(cell(page, path)).to_be_focused()
    expect(around(page, D_MAX)).to_contain_text("= 23,93")

    phone = open_work(4, **PHONE)
    cell(phone, D_MIN).tap()
    phone.keyboard.type("23510")
    click(phone, "Исправить на мкм")
    expect(around(phone, D_MIN)).to_contain_text("= 23,51")
    cell(phone, "sets.1.h1_max").tap()
    for key in ("−", ","):
        phone.get_by_role("button", name=key, exact=True).tap()
    phone.keyboard.type("5")
    expect(cell(page, "sets.1.h1_max")).to_have_value("-,5")


def test_a_pasted_block_fills_the_table_and_adds_the_rows_it_needs(open_work):
    page = open_work(6)
    cell(page, "parts.1.delta").focus()
    paste(page, "".join(f"0,{n}\t0,0{n}\r\n" for n in range(1, 10)))
    expect(cell(page, "parts.9.reading")).to_have_value("0,09")
    expect(cell(page, "parts.1.span_flat")).to_have_value("")
    saved(page)
    page.get_by_role("button", name="Удалить строку 1").click()
    expect(cell(page, "parts.9.delta")).to_have_count(0)
    expect(cell(page, "parts.1.delta")).to_have_value("0,2")


def test_a_value_typed_before_a_row_was_removed_waits_for_its_author(open_work):
    one, two = open_work(9), open_work(9, member=1)
    two.context.set_offline(True)
    cell(two, "parts.3.reading").fill("0,333")
    one.get_by_role("button", name="Удалить строку 2").click()
    expect(one.get_by_role("button", name="Удалить строку")).to_have_count(
        two.get_by_role("button", name="Удалить строку").count() - 1
    )
    two.context.set_offline(False)
    expect(around(two, "parts.3.reading")).to_contain_text("на своем месте")
    expect(two.locator("#sheet")).to_have_attribute("data-layout", re.compile(r"\.1$"))
    expect(cell(one, "parts.3.reading")).to_have_value("")
    click(two, "Оставить мое")
    expect(cell(one, "parts.3.reading")).to_have_value("0,333")


def test_an_open_worksheet_follows_its_student_to_another_team(open_work, site):
    page = open_work(10)
    type_cells(page, {D_MAX: "23,93"})
    site.python(
        "from labs.services.sessions import *\n"
        f"work = Work.objects.get(pk={site.seed['teams'][10][0]})\n"
        "arrange_teams(work.session, {work.pk: 2}); print(1)"
    )
    expect(cell(page, D_MAX)).to_have_value("")


def test_text_that_missed_the_submission_is_shown_on_its_device(open_work, site):
    page = open_work(11)
    page.context.set_offline(True)
    cell(page, "text.question-1").fill("Ответ с телефона")
    site.python(
        "from tests.support.classroom import hand_in; from labs.models import Work\n"
        f"print(hand_in(Work.objects.get(pk={site.seed['teams'][11][0]})).pk)"
    )
    page.context.set_offline(False)
    expect(page.locator("#leftovers")).to_contain_text("Ответ с телефона")


def test_a_keyboard_wedge_gauge_fills_a_list_cell(open_work):
    page = open_work(7)
    cell(page, "chuck.1.readings_11").focus()
    page.keyboard.type("5\n6\n\n-4")
    expect(cell(page, "chuck.1.readings_11")).to_have_value("5; 6; ")
    expect(cell(page, "chuck.1.readings_22")).to_have_value("-4")


def test_a_gauges_button_reaches_the_focused_cell_through_the_real_gateway(
    open_work, site, tmp_path
):
    gauge, log = SimulatedGauge("mitutoyo"), tmp_path / "log"
    settings = f'server = "{site.url}"\ntoken = "{site.seed["token"]}"\n[[port]]\ndevice = "{gauge.device}"\n'
    (tmp_path / "gateway.toml").write_text(
        settings + 'protocol = "mitutoyo"\nchannel = "dial"\nunit = "mm"'
    )
    with subprocess.Popen(
        [*site.command, "gateway", "run"], cwd=tmp_path, stderr=log.open("w")
    ) as gateway:
        try:
            wait_for(lambda: "is open" in log.read_text())
            page = open_work(5)
            page.get_by_text("Получать отсчеты").click()
            page.fill("#bench-code", site.seed["code"])
            click(page, "Занять стенд")
            expect(page.locator("#bench-name")).to_have_text("Стенд")
            mate = open_work(5, member=1)
            expect(mate.locator("#bench-name")).to_have_text("Стенд")
            expect(mate.locator("#bench-listen")).not_to_be_checked()
            cell(mate, "sets.2.D_max").focus()
            cell(page, D_MAX).focus()
            gauge.send("911\r01A+0023.930\r01A+0023.500\r01A+0003.510\r")
            expect(cell(page, D_MAX)).to_have_value("23,93")
            expect(cell(page, "sets.1.h1_min")).to_have_value("3,51")
            expect(cell(page, "sets.1.h2_min")).to_be_focused()
            expect(around(page, D_MAX)).to_contain_text("С прибора: dial")

            mate.check("#bench-listen")
            expect(page.locator("#bench-listen")).not_to_be_checked()
            gauge.press(23.51)
            expect(page.locator("#bench-reading")).to_contain_text("23,51")
            cell(page, D_MIN).focus()
            click(page, "Взять последний отсчет")
            expect(cell(page, D_MIN)).to_have_value("23,51")
            click(page, "Освободить")
            expect(page.locator("#bench-free")).to_be_visible()

            page.goto(f"/b/{site.seed['code']}/")
            page.locator(f"button[value='{site.seed['teams'][8][0]}']").click()
            expect(page.locator("#bench-name")).to_have_text("Стенд")
            cell(page, "chuck.1.readings_11").focus()
            gauge.send("01A+0000.005\r01A-0000.004\r")
            expect(cell(page, "chuck.1.readings_11")).to_have_value("5; −4")
        finally:
            gateway.kill()


def test_a_live_gauge_fills_a_cell_only_on_request_through_the_downloaded_gateway(
    open_work, site, tmp_path
):
    page, gauge, log = open_work(12, **PHONE), SimulatedGauge("plain"), tmp_path / "log"
    (tmp_path / "gateway.pyz").write_bytes(page.request.get("/gateway.pyz").body())
    (tmp_path / "gateway.toml").write_text(
        f'server = "{site.url}"\ntoken = "{site.seed["token"]}"\n[[port]]\ndevice = "{gauge.device}"\n'
        'protocol = "plain"\nchannel = "probe"\nunit = "mm"\npoll = 60\nquery = "?"'
    )
    command = [sys.executable, "-I", "-S", "gateway.pyz", "run"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=log.open("w")) as gateway:
        try:
            wait_for(lambda: "is open" in log.read_text())
            page.goto(f"/b/{site.seed['code']}/")
            page.locator(f"button[value='{site.seed['teams'][12][0]}']").click()
            cell(page, D_MAX).focus()
            for value, shown in ((23.1, "23,1"), (23.93, "23,93")):
                gauge.press(value)
                expect(page.locator("#bench-live")).to_contain_text(shown)
            expect(cell(page, D_MAX)).to_have_value("")
            expect(page.locator(".keys [data-take-reading]")).to_contain_text("23,93")
            page.locator("#bench-live button").click()
            expect(cell(page, D_MAX)).to_have_value("23,93")
            expect(cell(page, D_MIN)).to_be_focused()
            gauge.unplug()
            expect(page.locator("#bench-live button")).to_be_disabled()
        finally:
            gateway.kill()
