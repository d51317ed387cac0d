import hashlib
import io
import zipfile
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from labs.models import Decision, Sketch, User
from reports.jobs import requeue_lost, run_job
from reports.models import Archive, Report
from tests.support import pdf
from tests.support.classroom import Browser, hand_in, measure, picture


def made(work):
    """The latest report, made as a worker would and fetched as its student would."""
    report = work.reports.last()
    run_job("report", report.pk)
    return Browser(work.student).get(reverse("report", args=[report.pk])).getvalue()


def test_a_draft_is_watermarked_and_gives_no_answer_away(room):
    work = room.assign()[0]
    measure(work)
    for _click in range(2):
        Browser(work.student).send("work-report", work.pk)
    assert "В очереди" in Browser(work.student).page("work-report", work.pk)
    draft = made(work)
    assert "ЧЕРНОВИК" in "".join(char["text"] for char in pdf.pages(draft)[1].chars)
    assert [number for number in ("23,93", "0,42", "0,51") if number in pdf.text_of(draft)] == [
        "23,93"
    ]
    assert work.reports.count() == 1


def test_a_submitted_report_has_the_courses_title_page_and_the_sketch_that_was_handed_in(room):
    room.course.institution = "Образцовый университет"
    room.course.save()
    work = room.assign()[0]
    Browser(work.student).send("work-sketches", work.pk, file=picture())
    hand_in(work)
    Sketch.objects.update(removed_at=timezone.now())
    cover, first, *_rest = pdf.pages(made(work))
    assert all(
        text in cover.extract_text()
        for text in ("Образцовый университет", str(work.student), "Оснастка")
    )
    assert len(first.images) == 1


def test_an_accepted_report_is_archival_never_remade_and_confirmed_without_showing_the_work(room):
    work = room.assign()[0]
    hand_in(work, conclusion="Личные выводы"), room.accept(work)
    document, report = made(work), work.reports.last()
    cover = pdf.pages(document)[0]
    assert "Оценка: 10" in cover.extract_text()
    assert b"pdfaid" in cover.pdf.doc.catalog["Metadata"].resolve().get_data()
    Browser(work.student).send("report-retry", report.pk)
    assert made(work) == document

    page = Browser().get(cover.hyperlinks[0]["uri"]).text
    assert hashlib.sha256(document).hexdigest() in page
    assert [
        text for text in ("оценка действительна", "Личные выводы", "23,93") if text in page
    ] == ["оценка действительна"]
    room.accept(work, Decision.RETURNED, comment="Пересмотр")
    assert "другое решение" in Browser().page("report-verify", report.code)
    assert (
        Browser().get(reverse("report-verify", args=[work.reports.first().code])).status_code == 404
    )


def test_a_failed_report_says_so_and_can_be_retried(room):
    work = room.assign()[0]
    student = Browser(work.student)
    student.send("work-sketches", work.pk, file=picture())
    hand_in(work)
    file = Sketch.objects.get().file
    content = file.read()
    file.storage.delete(file.name)
    run_job("report", work.reports.get().pk)
    assert "создать не удалось" in student.page("work-report", work.pk)
    file.storage.save(file.name, io.BytesIO(content))
    student.send("report-retry", work.reports.get().pk)
    assert made(work).startswith(b"%PDF")


def test_a_silent_job_is_queued_again_until_it_has_killed_three_workers(room):
    works = room.assign()
    for work, (attempts, seconds) in zip(works, [(1, 1), (1, 60), (3, 60)], strict=True):
        hand_in(work)
        work.reports.update(
            status="running",
            attempts=attempts,
            touched_at=timezone.now() - timedelta(seconds=seconds),
        )
    requeue_lost()
    assert [report.status for report in Report.objects.all()] == ["running", "queued", "failed"]


def test_a_groups_archive_holds_each_students_latest_report_under_a_safe_name(room):
    accepted, waiting, _idle = room.assign()
    User.objects.filter(pk=waiting.student_id).update(last_name="../Ёж")
    hand_in(accepted), hand_in(waiting), room.accept(accepted)
    instructor = Browser(room.instructor)
    page = instructor.send("archive-order", room.group.pk, session=room.session.pk).url
    assert "<progress" in instructor.get(page).text
    run_job("archive", Archive.objects.get().pk)
    bundle = zipfile.ZipFile(io.BytesIO(instructor.get(page + "file/").getvalue()))
    late, first = sorted(bundle.namelist())
    assert (late.count("/"), "Ёж" in late, "еще не принята" in late) == (1, True, True)
    assert bundle.read(first) == made(accepted)
