import io
import threading
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from openpyxl import load_workbook
from PIL import Image
from pillow_heif import register_heif_opener

from fixturelab import samples
from labs.catalog import all_labs
from labs.models import CellEdit, Decision, Sketch
from labs.models.records import ImmutableError
from labs.services import cells
from tests.support.classroom import Browser, Classroom, hand_in, measure, picture
from tests.support.worksheets import INPUTS


def typed(work):
    return cells.read_cells(work)[0].cells


def test_team_mates_share_measurements_and_keep_their_own_answers(room):
    one, two, other = room.assign(team_size=2)
    Browser(one.student).save(one, "sets.1.D_max", "23,93")
    Browser(one.student).save(one, "sets.1.T_D", "0,42")
    Browser(two.student).save(two, "sets.1.D_min", "23,51")
    assert typed(two) == {"sets.1.D_max": "23,93", "sets.1.D_min": "23,51"}
    assert typed(one) == typed(two) | {"sets.1.T_D": "0,42"}
    assert typed(other) == {}


def test_a_save_over_an_unseen_value_is_a_conflict_that_names_its_author(room):
    one, two, _other = room.assign(team_size=2)
    Browser(one.student).save(one, "sets.1.D_max", "23,93")
    clash = Browser(two.student).save(two, "sets.1.D_max", "24")
    assert (clash["status"], clash["text"], clash["author"]) == (
        "conflict",
        "23,93",
        one.student.short_name,
    )
    assert (
        Browser(two.student).save(two, "sets.1.D_max", "24", clash["version"])["status"] == "saved"
    )
    history = Browser(one.student).page("work-history", one.pk)
    assert all(text in history for text in ("23,93", two.student.short_name, "наибольший диаметр"))


@pytest.mark.django_db(transaction=True)
def test_of_saves_that_race_for_one_cell_exactly_one_is_stored():
    works = Classroom(students=6).assign(team_size=6)
    start, outcomes = threading.Barrier(len(works)), []

    def save(work):
        start.wait()
        outcomes.extend(cells.save_cells(work, [cells.Change("sets.1.D_max", str(work.pk), 0)]))
        connection.close()

    threads = [threading.Thread(target=save, args=[work]) for work in works]
    [thread.start() for thread in threads]
    [thread.join() for thread in threads]
    assert sorted(outcome.status for outcome in outcomes) == ["conflict"] * 5 + ["saved"]
    assert CellEdit.objects.count() == 1


@pytest.mark.parametrize(
    "path", ["alpha", "sets.1.mount", "sets.0.D_max", "sets", "text.other", "no\x00pe"]
)
def test_a_student_cannot_write_given_values_or_cells_that_do_not_exist(room, path):
    work = room.assign()[0]
    assert Browser(work.student).save(work, path, "60")["status"] == "refused"
    assert typed(work) == {}


def test_given_values_with_nothing_to_go_on_are_left_to_the_student(room):
    work = room.assign("two-pins", given={"IT_holes": "0,14"})[0]
    statuses = [
        Browser(work.student).save(work, path, "0,04")["status"] for path in ("IT_pins", "IT_holes")
    ]
    assert statuses == ["saved", "refused"]


def test_impossible_or_unreadable_text_is_kept_and_explained_beside_its_cell(room):
    work = room.assign()[0]
    samples.type_cells(
        work,
        {
            "sets.1.D_max": "23",
            "sets.1.D_min": "24",
            "sets.2.D_max": '"><b>',
            "sets.2.D_min": "21160",
        },
    )
    page = Browser(work.student).page("work", work.pk)
    assert "Наибольший диаметр меньше наименьшего." in page
    assert "«&quot;&gt;&lt;b&gt;» — не число." in page
    assert "Необычное значение для мм." in page
    assert "<b>»" not in page


def test_checks_are_counted_only_when_they_tell_something_new(room):
    work = room.assign(checks=2)[0]
    student = Browser(work.student)

    def check_with(answer):
        samples.type_cells(work, {"sets.1.T_D": answer})
        status = student.send("work-check", work.pk).status_code
        work.refresh_from_db()
        return status, work.checks_used

    measure(work)
    assert list(map(check_with, ["", "4,2", "4,2", "0,5", "0,42"])) == [
        (200, 0),
        (200, 1),
        (200, 1),
        (200, 2),
        (409, 2),
    ]
    assert 'note mark">верно' not in student.page("work", work.pk)


def test_no_expected_value_reaches_the_student_until_the_work_is_accepted(room):
    work = room.assign()[0]
    student = Browser(work.student)

    def everything_seen():
        pages = [student.page(name, work.pk) for name in ("work", "work-visuals", "work-history")]
        api = [
            student.page("api-work-cells", work.pk),
            student.page("api-submission-list"),
            student.page("api-grade-list"),
        ]
        return " ".join(pages + api).replace(",", ".")

    def leaks():
        return [
            number
            for number in ("0.507", "0.5069", "0.297", "0.2969")
            if number in everything_seen()
        ]

    measure(work)
    student.send("work-check", work.pk)
    assert leaks() == []
    hand_in(work, slip=True)
    assert leaks() == []
    room.accept(work, Decision.RETURNED, comment="Еще раз")
    assert leaks() == []
    student.send("work-submit", work.pk)
    room.accept(work)
    assert leaks() == ["0.5069", "0.2969"]


def test_when_the_system_calculates_it_shows_the_results_and_asks_only_for_verdicts(room):
    work = room.assign("modular-jig", mode="system")[0]
    measure(work)
    page = Browser(work.student).page("work", work.pk)
    assert ">0,65<" in page
    assert 'data-path="holds_A"' in page
    assert 'data-path="allowed_A"' not in page


def test_the_instructor_can_ask_for_the_first_row_only(room):
    work = room.assign(first_row_only=True)[0]
    measure(work)
    page = Browser(work.student).page("work", work.pk)
    assert (
        'data-path="sets.1.T_D"' in page,
        'data-path="sets.2.T_D"' in page,
        ">0,16<" in page,
    ) == (True, False, True)


@pytest.mark.parametrize("lab", all_labs(), ids=lambda lab: lab.slug)
def test_every_lab_goes_from_a_blank_page_to_a_full_score(room, lab):
    blank = room.assign(lab.slug)[0]
    work = room.assign(lab.slug, variants=True)[0]
    student, instructor = Browser(work.student), Browser(room.instructor)
    for name in ("work", "work-manual", "work-visuals"):
        student.page(name, blank.pk)
    hand_in(work)
    assert (work.score, work.concerns) == (100, [])
    assert "<figure" in instructor.page("work-visuals", work.pk)
    assert 'class="note expected"' in instructor.page("review", work.pk)
    for name in ("session-given", "session-settings", "session-statistics"):
        instructor.page(name, room.session.pk)


def test_a_submission_is_a_snapshot_that_nothing_changes(room):
    work, mate, _other = room.assign(team_size=2)
    submission = hand_in(work)
    samples.type_cells(mate, {"sets.1.D_max": "25,55"})
    assert "25,55" not in Browser(work.student).page("work", work.pk)
    assert Browser(work.student).send("work-submit", work.pk).status_code == 409
    with pytest.raises(ImmutableError):
        submission.save()
    with pytest.raises(ImmutableError):
        work.submissions.update(cells={})


def test_work_with_gaps_or_past_a_strict_deadline_is_not_taken(room):
    work = room.assign(due_at=timezone.now() - timedelta(hours=1), late_policy="refuse")[0]

    def refusal():
        return Browser(work.student).send("work-submit", work.pk).json().get("detail", "")

    assert "Срок сдачи прошел" in refusal()
    later = f"{timezone.now() + timedelta(days=2):%Y-%m-%dT%H:%M}"
    Browser(room.instructor).send("session-extension", room.session.pk, work.pk, until=later)
    assert "пустые ячейки" in refusal()
    measure(work)
    assert "выводы" in refusal()
    samples.write_up(work)
    assert refusal() == ""


def test_removing_a_row_moves_values_answers_and_references_up(room):
    work, mate, _other = room.assign("clamping", team_size=2, own_given=True)
    measure(work)
    samples.type_cells(
        work, {f"{table}.{n}.ring": "2" for table in ("chuck", "prisms") for n in (1, 2, 3)}
    )
    samples.type_cells(mate, {"rings.1.r": "28,725", "rings.2.r": "23,825"})
    assert (
        Browser(work.student).send("work-rows", work.pk, "rings", count=3, remove=1).status_code
        == 409
    )
    assert (
        Browser(work.student).send("work-rows", work.pk, "rings", count=2, remove=1).status_code
        == 200
    )
    after = typed(mate)
    assert [after[path] for path in ("rings", "rings.1.D", "rings.2.D", "rings.1.r")] == [
        "1",
        "50",
        "",
        "23,825",
    ]
    assert (after["chuck.1.ring"], after["chuck.4.ring"]) == ("1", "1")
    assert cells.read_cells(work)[0].sheet.errors == {}


def test_a_row_that_the_instructors_rows_refer_to_is_not_removed(room):
    work = room.assign("clamping")[0]
    assert (
        Browser(work.student).send("work-rows", work.pk, "rings", count=2, remove=1).status_code
        == 409
    )
    assert (
        Browser(work.student).send("work-rows", work.pk, "chuck", count=6, remove=1).status_code
        == 409
    )


def test_a_table_is_filled_from_a_file_or_from_its_own_template(room):
    work = room.assign("gauge-position")[0]
    student = Browser(work.student)

    def upload(data):
        return student.send(
            "work-table-file", work.pk, "parts", file=SimpleUploadedFile("table", data)
        )

    assert "Строка 3" in upload(b"delta;reading\n0;0\n1;x").json()["detail"]
    assert typed(work) == {}
    upload((INPUTS / "gauge-position-parts-excel.csv").read_bytes())
    assert (typed(work)["parts"], typed(work)["parts.2.delta"]) == ("4", "−0,35")
    book = load_workbook(
        io.BytesIO(student.get(reverse("work-table-file", args=[work.pk, "parts"])).getvalue())
    )
    book.active["B2"], book.active["C2"] = 0.05, 0.2
    book.save(file := io.BytesIO())
    upload(file.getvalue())
    assert (typed(work)["parts"], typed(work)["parts.1.delta"]) == ("4", "0,05")


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "HEIF"])
def test_a_photo_is_turned_upright_and_loses_its_metadata(room, kind):
    register_heif_opener()
    work, exif = room.assign()[0], Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "Sample Camera"
    Browser(work.student).send(
        "work-sketches", work.pk, file=picture(kind=kind, exif=exif.tobytes())
    )
    stored = (
        Browser(room.instructor).get(reverse("sketch", args=[Sketch.objects.get().pk])).getvalue()
    )
    assert (Image.open(io.BytesIO(stored)).size, b"Sample Camera" in stored) == ((200, 300), False)


def test_a_file_that_is_no_picture_is_refused(room):
    work = room.assign()[0]
    for data in (b"<svg onload=alert(1)>", picture().read()[:60]):
        response = Browser(work.student).send(
            "work-sketches", work.pk, file=SimpleUploadedFile("a.png", data)
        )
        assert "JPEG, PNG и HEIC" in response.json()["detail"]


@pytest.mark.parametrize("path", ["sets.1.D_max", "sets.1.T_D", "text.conclusion"])
def test_a_save_reads_its_work_once_and_writes_one_row(room, path):
    work = room.assign(needs_briefing=path != "sets.1.D_max")[0]
    student = Browser(work.student)
    with CaptureQueriesContext(connection) as queries:
        assert student.save(work, path, "1")["status"] == "saved"
    verbs = [query["sql"].split()[0] for query in queries if "SAVEPOINT" not in query["sql"]]
    # The sign-in, its user, the work, and the cell's last edit.
    assert verbs == ["SELECT"] * 4 + ["INSERT"]
