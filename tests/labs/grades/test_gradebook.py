import io

from django.urls import reverse
from openpyxl import load_workbook

from labs.grades.entering import enter_grade
from labs.models import Work
from labs.services.gradebook import gradebook
from tests.support.classroom import Browser
from tests.support.pdf import pages, text_of


def grade_labs(room, *grades):
    """A lab for each (basis, points), given to the first student; None leaves one ungraded."""
    for grade in grades:
        work = room.assign()[0]
        if grade:
            enter_grade(work, room.instructor, grade[0], "Образец", grade[1])


def standing(room):
    room.group.refresh_from_db()
    row = gradebook(room.group)[1][0]
    return row.passed, row.is_admitted, row.overall_points


def test_one_lab_of_several_gives_neither_admission_nor_an_overall_grade(room):
    grade_labs(room, ("paper", 100), None, None)
    assert standing(room) == (1, False, None)
    page = Browser(room.instructor).page("gradebook", room.group.pk)
    assert "1 из 3" in page
    assert "<b>10</b>" not in page


def test_an_exemption_admits_and_stays_out_of_the_mean(room):
    grade_labs(room, ("paper", 80), ("carried", 40), ("exempt", None))
    assert standing(room) == (3, True, 60)


def test_a_failing_grade_does_not_admit_unless_the_course_asks_for_fewer(room):
    grade_labs(room, ("paper", 90), ("paper", 39), ("zero", None))
    assert standing(room) == (1, False, 43)
    staff = Browser(room.instructor)
    for needed, is_admitted in [(1, True), (0, True), (9, False), ("", False)]:
        staff.send("course-admission", room.course.pk, needed=needed)
        assert standing(room)[1] == is_admitted
    assert room.course.events.filter(action="admission").count() == 3


def test_the_workbook_and_the_grade_sheet_follow_the_gradebook(room):
    grade_labs(room, ("paper", 80), ("exempt", None))
    Work.objects.filter(session=room.session).update(attendance="absent")
    staff = Browser(room.instructor)
    book = staff.get(reverse("course-xlsx", args=[room.course.pk])).getvalue()
    header, first, second, _third = load_workbook(io.BytesIO(book)).active.values
    assert header[5:7] == ("Итог", "Зачтено")
    assert first[3:12] == (8, None, 8, 2, 2, 1, 0, 1, "допущен")
    assert second[3:12] == (None, None, None, 0, 2, 0, 0, 1, "не допущен")
    text = text_of(staff.get(reverse("group-grade-sheet", args=[room.group.pk])).content)
    assert "Иван 8* осв. 2 из 2 допущен 8" in text
    assert "Иван – н 0 из 2 не допущен" in text
    assert "Допущено: 1 из 3" in text
    assert "Заведующий кафедрой" in text


def test_the_grade_sheet_of_a_full_group_takes_two_pages(room):
    room.add_students(22)
    grade_labs(room, ("paper", 80), None)
    sheet = Browser(room.instructor).get(reverse("group-grade-sheet", args=[room.group.pk])).content
    assert len(pages(sheet)) == 2
    assert "Образцов-024" in pages(sheet)[-1].extract_text()
