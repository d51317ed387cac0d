"""A department's term in a real browser: set up in few actions, run in rotation, and mended."""

import io
import re
import zipfile
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.support.pages import PASSWORD, PHONE, cell, click, fill, new_page, type_cells
from tests.support.services import wait_for
from tests.support.site import NO_LAYOUT, new_site

SURNAMES = [f"{stem}{end}" for stem in ("Образц", "Пример", "Макет", "Тест", "Шаблон") for end in (
    "ов", "овский", "енко", "ович", "ин"
)]  # fmt: skip
GIVEN_NAMES = ["Ян", "Лев", "Петр", "Марк"]
HAND_IN = """
from labs.models import Work
from tests.support.classroom import hand_in
hand_in(Work.objects.get(pk={}))
"""


def roster(prefix):
    lines = [
        f"{surname} {name};{prefix}-{number}"
        for number, name in enumerate(GIVEN_NAMES, 1)
        for surname in SURNAMES
    ]
    return "\n".join(["ФИО;Группа", *lines])


class Counted:
    """A page on which each click, choice and filled field is counted. No address is ever typed."""

    def __init__(self, page):
        self.page, self.actions = page, 0

    def click(self, name, role="button"):
        self.actions += 1
        click(self.page, name, role)

    def fill(self, **fields):
        self.actions += len(fields)
        fill(self.page, **fields)

    def enrol(self, prefix, *, has_namesakes=False):
        self.fill(text=roster(prefix))
        self.click("Предпросмотр")
        if has_namesakes:
            self.click("Все новые")
        self.click("Зачислить")

    def make_timetable_and_slips(self):
        self.click("Составить расписание")
        expect(self.page.locator(".rotation")).to_have_count(4)
        self.click("Далее: карточки для входа")
        expect(self.page.locator(".slip")).to_have_count(100)


def set_up(teacher, site):
    teacher.page.goto(wait_for(lambda: re.search(r"http\S+/setup/\S+", site.log.read_text()))[0])
    teacher.fill(last_name="Эталонов", first_name="Марк", username="mark", password=PASSWORD)
    teacher.click("Создать учетную запись")
    teacher.click("Новый курс", "link")
    teacher.fill(title="Оснастка", term="2026")
    teacher.click("Создать")
    teacher.fill(institution="Образцовый университет", department="Кафедра", city="Минск")
    teacher.click("Сохранить")
    teacher.enrol("Г")
    teacher.click("Выбрать все", "checkbox")
    teacher.click("Сохранить")
    # The first group's first class has just begun.
    first = datetime.now(UTC) - timedelta(minutes=5)
    days = {f"first-{n + 1}": f"{first + timedelta(days=n):%Y-%m-%dT%H:%M}" for n in range(4)}
    teacher.fill(**days)
    teacher.make_timetable_and_slips()


def api(page, name, **query):
    return page.request.get(f"/api/v1/{name}/", params=query).json()


def works_of(page, session):
    return sorted(api(page, "work", session=session)["results"], key=lambda w: w["student_name"])


def main(page):
    return page.locator("main")


def press(page, name, role="button"):
    with page.expect_navigation():
        click(page, name, role)


def first_class(teacher, student, site):
    """Team 2 is at the V-blocks. Returns the work of the one who came, and of one who did not."""
    session = api(teacher, "sessions", group=1, lab="v-block")["results"][0]["id"]
    here, away = [work for work in works_of(teacher, session) if work["team"] == 2][:2]
    slip = teacher.locator(".slip", has_text=here["student_name"]).first
    student.goto(f"/code/?code={slip.locator('code').first.inner_text()}")
    fill(student, password=PASSWORD)
    press(student, "Задать пароль")
    expect(student.locator("#next-class")).to_contain_text("на призмах")
    press(student, "Прочитать правила безопасности", "link")
    with student.expect_navigation():
        main(student).locator("button.primary").click()

    teacher.goto("/")
    press(teacher, "Занятие: Г-1", "link")
    expect(teacher.locator(".station")).to_have_count(9)
    teacher.locator(f"#work-{away['id']} .absent").click()
    expect(teacher.locator(f"#work-{away['id']}")).to_contain_text("Назначить отработку")
    click(teacher, "Все неотмеченные здесь")
    expect(teacher.locator(".present[aria-pressed=true]")).to_have_count(24)
    click(teacher, "Подтвердить инструктаж")
    expect(teacher.locator(f"#work-{here['id']}")).to_contain_text("Не начата")
    student.reload()
    type_cells(student, {"sets.1.D_max": "23,93"})

    press(teacher, "Назначить отработку", "link")
    teacher.select_option("[name=meeting]", index=1)
    press(teacher, "Назначить отработку")
    assert api(teacher, f"work/{away['id']}")["team"] > 100
    return here, away


def withdraw_and_restore_the_lab(teacher, student, work):
    teacher.goto(f"/sessions/{work['session']}/settings/")
    press(teacher, "Снять у этой группы")
    assert student.reload().status == 404
    press(teacher, "Восстановить")
    student.reload()
    expect(cell(student, "sets.1.D_max")).to_have_value("23,93")


def hand_in_withdraw_and_defend(teacher, student, site, work):
    site.python(HAND_IN.format(work["id"]))
    student.reload()
    press(student, "Отозвать")
    click(student, "Сдать")
    expect(main(student)).to_contain_text("ждет проверки")
    teacher.goto(f"/review/{work['id']}/")
    expect(teacher.get_by_role("button", name="Принять").first).to_be_in_viewport()
    press(teacher, "Проверена, ждет защиты")
    teacher.goto("/courses/1/today/")
    with teacher.expect_navigation():
        teacher.locator("#defences [value=passed]").click()
    assert api(teacher, f"work/{work['id']}")["grade"] == "10"


def grade_on_paper_and_take_it_back(teacher, work):
    teacher.goto("/groups/1/grades/")
    expect(main(teacher)).to_contain_text("1 из 10")
    teacher.locator(f"a[href='/work/{work['id']}/grade/']").click()
    teacher.select_option("[name=grade]", label="7")
    fill(teacher, reason="Отчет на бумаге")
    press(teacher, "Внести оценку")
    assert api(teacher, f"work/{work['id']}")["grade"] == "7"
    teacher.goto(f"/work/{work['id']}/grade/")
    teacher.locator("[name=reason]").first.fill("Не тому")
    press(teacher, "Отменить оценку")
    assert api(teacher, f"work/{work['id']}")["status"] == "draft"


def correct_the_name(teacher, work):
    def reports():
        found = api(teacher, "reports", work=work["id"])["results"]
        return [r for r in found if r["kind"] == "accepted" and r["status"] == "done"]

    wait_for(reports, pause=0.5)
    teacher.goto(f"/groups/1/students/{work['student']}/")
    fill(teacher, patronymic="Ильич")
    press(teacher, "Сохранить")
    teacher.goto(f"/groups/1/students/{work['student']}/")
    press(teacher, "Перевыпустить отчеты")
    wait_for(lambda: len(reports()) == 2, pause=0.5)
    texts = [teacher.request.get(f"/reports/{report['id']}/").text() for report in reports()]
    assert ["Ильич" in text for text in texts] == [False, True]
    for text in texts:
        assert teacher.request.get(re.search(r"/verify/\w+/", text)[0]).ok


def leave_return_move_merge_and_erase(teacher, work, other):
    def grades():
        return [w["grade"] for w in api(teacher, "work", student=work["student"])["results"]]

    teacher.goto(f"/groups/1/students/{work['student']}/")
    press(teacher, "Исключить из группы")
    assert grades() == []
    teacher.goto(f"/groups/1/students/{work['student']}/")
    press(teacher, "Вернуть в эту группу")
    teacher.goto(f"/groups/1/students/{work['student']}/")
    teacher.select_option("[name=target]", label="Г-2")
    press(teacher, "Перевести")
    assert sorted(grades()) == [""] * 9 + ["10"]

    card = f"/groups/2/students/{work['student']}/"
    teacher.goto(f"{card}merge/?other={other['student']}")
    press(teacher, "Объединить")
    assert api(teacher, "work", student=other["student"])["count"] == 0
    press(teacher, "Отменить объединение")
    assert api(teacher, "work", student=other["student"])["count"] == 10

    teacher.goto(card)
    with teacher.expect_download() as download:
        click(teacher, "Выгрузить в ZIP")
    bundle = zipfile.ZipFile(io.BytesIO(download.value.path().read_bytes()))
    assert "Ильич" in bundle.read("data.json").decode()
    press(teacher, "Удалить навсегда", "link")
    fill(teacher, login=teacher.locator("label[for=id_login]").inner_text().split()[-1].strip(":"))
    press(teacher, "Удалить навсегда")
    assert (grades(), teacher.goto(card).status) == ([], 404)


def mend_rosters_and_groups(teacher):
    def import_one(group):
        teacher.goto("/courses/1/roster/")
        fill(teacher, text="Ошибкин Ян", group=group)
        press(teacher, "Предпросмотр")
        press(teacher, "Зачислить")
        teacher.goto("/courses/1/")
        press(teacher, group, "link")

    everything = api(teacher, "work")["count"]
    import_one("Чужая")
    press(teacher, "Отменить импорт", "link")
    press(teacher, "Отменить импорт")
    import_one("Лишняя")
    press(teacher, "Объединить или удалить группу", "link")
    press(teacher, "Удалить группу")
    assert api(teacher, "work")["count"] == everything
    import_one("Малая")
    press(teacher, "Объединить или удалить группу", "link")
    teacher.select_option("[name=target]", label="Г-4")
    press(teacher, "Объединить")
    expect(main(teacher)).to_contain_text("Ошибкин")
    assert api(teacher, "sessions", course=1)["count"] == 40

    press(teacher, "Карточки для входа")
    expect(main(teacher)).to_contain_text("Напечатать тем, у кого нет (1)")
    press(teacher, "Отменить прежние и напечатать новые")
    expect(teacher.locator(".slip")).to_have_count(26)


def mend_the_site(teacher):
    teacher.goto("/benches/1/")
    teacher.locator("[action$='/change/'] [name=name]").fill("Стол у окна")
    press(teacher, "Переименовать")
    press(teacher, "Вывести из работы")
    teacher.goto("/benches/")
    expect(teacher.locator(".tile", has_text="Стол у окна")).to_contain_text("Выведен из работы")

    teacher.goto("/instructors/")
    fill(teacher, last_name="Коллегин", first_name="Лев")
    press(teacher, "Добавить")
    teacher.goto("/instructors/")
    press(teacher, "Отключить", "link")
    teacher.select_option("[name=heir]", index=1)
    press(teacher, "Отключить")
    expect(teacher.get_by_role("button", name="Включить")).to_be_visible()

    teacher.goto("/courses/new/")
    fill(teacher, title="По ошибке")
    press(teacher, "Создать")
    press(teacher, "Настройки", "link")
    press(teacher, "Удалить курс")
    expect(teacher.locator(".tile", has_text="По ошибке")).to_have_count(0)


def next_term(teacher):
    teacher.click("Скопировать на новый семестр", "link")
    teacher.click("Скопировать")
    # Each has the very name of one of last term's students, and so is asked about.
    teacher.enrol("Н", has_namesakes=True)
    teacher.make_timetable_and_slips()


@pytest.mark.once
def test_a_term_with_a_rotation_and_every_way_back(chromium, tmp_path):
    with new_site(tmp_path, FIXTURELAB_TIME_ZONE="UTC", **NO_LAYOUT) as site:
        teacher = new_page(chromium, site.start(), viewport={"width": 1366, "height": 768})
        student = new_page(chromium, site, **PHONE)
        set_up(this_term := Counted(teacher), site)
        assert this_term.actions <= 30
        assert api(teacher, "timetable")["count"] == 4 * 9 * 10

        here, away = first_class(teacher, student, site)
        withdraw_and_restore_the_lab(teacher, student, here)
        hand_in_withdraw_and_defend(teacher, student, site, here)
        grade_on_paper_and_take_it_back(teacher, away)
        correct_the_name(teacher, here)

        teacher.goto("/courses/1/")
        next_term(later := Counted(teacher))
        assert later.actions <= 10
        print(f"Actions: {this_term.actions} for a first term, {later.actions} for the next.")
        assert api(teacher, "timetable")["count"] == 2 * 4 * 9 * 10 + 1

        teacher.goto("/courses/2/settings/")
        press(teacher, "Отправить курс в архив")
        leave_return_move_merge_and_erase(teacher, here, away)
        mend_rosters_and_groups(teacher)
        mend_the_site(teacher)
        assert teacher.context.troubles + student.context.troubles == []
        assert "Traceback" not in site.log.read_text()
