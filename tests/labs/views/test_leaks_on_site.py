"""Until work is accepted, nothing that its student can fetch depends on an answer not given."""

import re
from contextlib import contextmanager
from itertools import product
from unittest.mock import patch

import pytest
from django.urls import reverse

from fixturelab import samples
from labs import catalog
from labs.grades.withdrawing import withdraw
from labs.models import Decision, Submission
from labs.services.cells import read_cells
from labs.services.submitting import check_work, submit_work
from labs.worksheet.marking import Mark
from reports.making import make_report
from reports.ordering import order_draft
from tests.support.classroom import Browser, hand_in, measure
from tests.support.perturbed import other_than, perturbed, secret_steps, true_answers

SLUGS = [lab.slug for lab in catalog.all_labs()]
SETTINGS = {"student": {}, "first-row": {"first_row_only": True}, "system": {"mode": "system"}}
SITUATIONS = list(product(["open", "handed in", "returned", "withdrawn"], SETTINGS))
# Every state in every mode, and every lab, taking turns.
CASES = [
    (SLUGS[turn % len(SLUGS)], *SITUATIONS[turn % len(SITUATIONS)])
    for turn in range(max(len(SLUGS), len(SITUATIONS)))
]
CSRF_TOKEN = re.compile(r"\b[A-Za-z0-9]{64}\b")


def report_of(work):
    report = order_draft(work) if work.is_open else work.reports.last()
    with (
        patch("reports.making.html_to_pdf", return_value=b"") as to_pdf,
        patch("reports.document.chart_svg", repr),
    ):
        make_report(report, lambda percent: None)
    return to_pdf.call_args.args[0]


def everything(browser, work):
    routes = ["work", "work-manual", "work-visuals", "work-history"]
    urls = [
        reverse(name, args=[work.pk]) for name in (*routes, "api-work-detail", "api-work-cells")
    ]
    urls += [f"{urls[0]}?part&errors", reverse("api-submission-list"), reverse("api-grade-list")]
    urls += [reverse("api-submission-detail", args=[s.pk]) for s in work.submissions.all()]
    responses = {url: browser.get(url) for url in urls}
    assert {responses[url].status_code for url in urls[:9]} == {200}
    texts = {url: CSRF_TOKEN.sub("", response.text) for url, response in responses.items()}
    return texts | {"report": report_of(work)}


@contextmanager
def stored_otherwise(secrets):
    load = Submission.from_db

    def from_db(*arguments):
        submission = load(*arguments)
        results = submission.assessment["results"]
        for path in secrets.keys() & results:
            results[path] = other_than(secrets[path][0], results[path])
        return submission

    with patch.object(Submission, "from_db", from_db):
        yield


def leaks(browser, work):
    work.refresh_from_db()
    filled, usual = read_cells(work)[0], everything(browser, work)
    with perturbed(filled), stored_otherwise(secret_steps(filled)):
        other = everything(browser, work)
    return [url for url in usual if usual[url] != other[url]]


@pytest.mark.slow
@pytest.mark.parametrize(("slug", "state", "mode"), CASES)
def test_pages_reports_and_the_api_give_no_answer_away(room, slug, state, mode):
    work = room.assign(slug, **SETTINGS[mode])[0]
    browser = Browser(work.student)
    measure(work)
    junk = true_answers(read_cells(work)[0], junk=True)
    samples.type_cells(work, dict(list(junk.items())[1::2]))
    samples.write_up(work)
    if state != "open":
        submit_work(work)
    if state == "withdrawn":
        withdraw(work)
    elif state == "returned":
        room.accept(work, Decision.RETURNED, comment="Закончите расчет.")
    assert not leaks(browser, work)


def test_accepted_work_does_show_the_true_values(room):
    work = room.assign("v-block")[0]
    measure(work)
    samples.write_up(work)
    submit_work(work)
    room.accept(work)
    assert reverse("work", args=[work.pk]) in leaks(Browser(work.student), work)


@pytest.mark.parametrize("mode", ["student", "system"])
def test_a_free_check_gives_no_verdict_away_through_a_limit(room, mode):
    work = room.assign("two-pins", mode=mode, checks=1)[0]
    measure(work)
    # This limit then holds just where the workpiece is not sure to go on.
    samples.type_cells(work, {"schemes.1.mounts": "no"})
    assert "schemes.1.mounts" not in check_work(work).limits
    assert work.checks_used == 0
    samples.type_cells(work, {"schemes.1.guaranteed": "yes"})
    assert "schemes.1.mounts" in check_work(work).limits
    assert work.checks_used == 1
    if mode == "system":
        samples.type_cells(work, {"schemes.1.guaranteed": "no"})
        assert "schemes.1.mounts" not in check_work(work).limits


def test_a_free_check_does_not_tell_that_no_scheme_is_the_best(room):
    work = room.assign("two-pins", mode="system")[0]
    measure(work)
    filled = read_cells(work)[0]
    rows = filled.entries.row_count(filled.lab.worksheet.find_table("schemes"))
    samples.type_cells(work, {f"schemes.{n + 1}.mounts": "no" for n in range(rows)})
    assert "best" not in read_cells(work)[0].mark().marks
    assert (check_work(work).marks["best"], work.checks_used) == (Mark.MISSING, 0)


def test_work_handed_in_with_axis_names_that_look_alike_still_opens(room):
    work = room.assign("eccentricity")[0]
    measure(work)
    filled = read_cells(work)[0]
    last = filled.entries.rows["transitions"]
    # A Latin and a Cyrillic letter, which release 0.1.0 took for two names.
    names = {f"transitions.{last - 1}.name": "9H", f"transitions.{last}.name": "9Н"}
    with patch("labs.catalog.eccentricity.names.Register.first_like", lambda r, n: r.find(n)):
        hand_in(work, cells=names)
    assert f"transitions.{last}.name" in read_cells(work)[0].errors
    for text in (
        Browser(work.student).page("work", work.pk),
        Browser(room.instructor).page("review", work.pk),
        report_of(work),
    ):
        assert all(name in text for name in names.values())
    assert "<svg" in Browser(work.student).page("work-visuals", work.pk)
    assert room.accept(work).decision == Decision.ACCEPTED
