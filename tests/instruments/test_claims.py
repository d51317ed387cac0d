from datetime import date, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from fixturelab import samples
from instruments.models import Channel, Claim, LiveValue, Reading
from labs.services import cells
from reports.jobs import run_job
from tests.support.classroom import Browser, hand_in, post_readings, reading
from tests.support.pdf import text_of


@pytest.fixture
def bench(room):
    bench, token = room.bench()
    bench.send = lambda *readings, **more: post_readings(token, *readings, **more)
    return bench


def claim(work, bench):
    return Browser(work.student).send("work-bench", work.pk, code=bench.code)


def take(work, path):
    answer = Browser(work.student).send("work-take", work.pk, path=path).json()
    return answer.get("text") or answer["detail"]


def test_one_team_holds_a_bench_until_it_is_released_or_expires(room, bench):
    one, mate, other = room.assign(team_size=2)
    assert [claim(work, bench).status_code for work in (one, mate, other)] == [200, 200, 409]
    Browser(room.instructor).send("claim-release", Claim.objects.get().pk)
    assert Browser(other.student).send("bench-scan", bench.code, work=other.pk).status_code == 302
    assert claim(one, bench).status_code == 409
    Claim.objects.update(expires_at=timezone.now())
    assert claim(one, bench).status_code == 200


def test_a_student_takes_the_bench_over_from_their_own_other_lab(room, bench):
    first, second = room.assign()[0], room.assign("clamping")[0]
    assert [claim(work, bench).status_code for work in (first, second)] == [200, 200]
    assert Claim.objects.get(is_released=False).team == second.team


def test_only_one_device_listens_to_a_gauge(room, bench):
    work = room.assign()[0]
    phone, laptop = Browser(work.student), Browser(work.student)

    def listens(device, **data):
        return device.send("work-bench", work.pk, **data).json()["listening"]

    assert [listens(phone, code=bench.code), listens(laptop)] == [True, False]
    assert [listens(laptop, listen="true"), listens(phone, listen="false")] == [True, False]
    assert [listens(laptop), listens(laptop, listen="false")] == [True, False]


def test_a_reading_is_converted_to_the_cells_unit_and_taken_only_once(room, bench):
    work, mate, _other = room.assign(team_size=2)
    claim(work, bench)
    bench.send(reading("a", 0.9421, unit="inch"))
    assert take(work, "sets.1.D_max") == "23,92934"
    assert "Новых отсчетов нет" in take(mate, "sets.1.D_min")


def test_a_series_fills_a_list_cell(room, bench):
    work = room.assign("clamping")[0]
    claim(work, bench)
    for value in (0.005, -0.0045):
        bench.send(reading(str(value), value))
        text = take(work, "chuck.1.readings_11")
    assert text == "5; −4,5"
    assert len(cells.read_cells(work)[0].sources["chuck.1.readings_11"]["readings"]) == 2


def test_a_reading_may_follow_a_list_typed_in_another_unit(room, bench):
    work = room.assign("clamping")[0]
    claim(work, bench)
    cells.save_cells(work, [cells.Change("chuck.1.readings_11", "0,004 0,006 мм")])
    bench.send(reading("a", 0.005))
    assert take(work, "chuck.1.readings_11") == "4; 6; 5"


def test_a_reading_of_the_wrong_kind_or_out_of_range_is_not_taken(room, bench):
    work = room.assign()[0]
    claim(work, bench)
    bench.send(reading("a", 100, unit="g", channel="balance"))
    assert "не та величина" in take(work, "sets.1.D_max")
    form = {"key": "dial", "unit": "мм", "range_low": "0", "range_high": "12,5"}
    Browser(room.instructor).send("channel-new", bench.pk, **form)
    bench.send(reading("b", 12.6))
    assert "вне диапазона" in take(work, "sets.1.D_max")
    assert "не та величина" in take(work, "sets.1.T_D")
    assert cells.read_cells(work)[0].cells == {}


def test_a_reading_from_before_the_claim_is_not_taken_even_if_it_arrives_later(room, bench):
    work, wrong_clock = room.assign()[0], timezone.now() - timedelta(days=900)
    bench.send(reading("early"))
    claim(work, bench)
    sent_at = (wrong_clock + timedelta(minutes=5)).isoformat()
    bench.send(reading("spooled", taken_at=wrong_clock.isoformat()), sent_at=sent_at)
    assert "Новых отсчетов нет" in take(work, "sets.1.D_max")
    bench.send(reading("fresh", 7, taken_at=sent_at), sent_at=sent_at)
    assert take(work, "sets.1.D_max") == "7"


def test_another_benchs_reading_is_never_offered(room, bench):
    work = room.assign()[0]
    claim(work, bench)
    post_readings(room.bench()[1], reading("a"))
    assert "Новых отсчетов нет" in take(work, "sets.1.D_max")


def test_the_review_and_the_report_name_the_gauge_and_flag_its_overdue_calibration(room, bench):
    work = room.assign(gauge_cells=["sets.D_max"])[0]
    Channel.objects.create(
        bench=bench, key="dial", title="МК-25 № 7", unit="mm", calibration_due=date(2020, 1, 1)
    )
    assert "взять с прибора" in Browser(work.student).save(work, "sets.1.D_max", "23,9")["message"]
    claim(work, bench)
    for row, value in ((1, 23.93), (2, 21.47)):
        bench.send(reading(str(row), value))
        take(work, f"sets.{row}.D_max")
    hand_in(work)
    run_job("report", work.reports.get().pk)
    note = "С прибора: МК-25 № 7 (Стенд). Срок его поверки истек."
    assert note in Browser(room.instructor).page("review", work.pk)
    assert note in text_of(work.reports.get().file.read())
    assert work.concerns == ["calibration"]


def test_typing_over_a_reading_makes_it_a_typed_value(room, bench):
    work = room.assign()[0]
    claim(work, bench)
    bench.send(reading("a"))
    take(work, "sets.1.D_max")
    samples.type_cells(work, {"sets.1.D_max": "24"})
    assert cells.read_cells(work)[0].sources == {}


def live(value, channel="dial", unit="mm"):
    return {"channel": channel, "value": value, "unit": unit}


def test_a_live_value_is_shown_and_stored_only_when_it_is_taken(room, bench):
    work = room.assign()[0]
    claim(work, bench)
    for value in ("23.1", "23.2", "23.93"):
        assert bench.send(live=[live(value)]).json() == {"accepted": 0, "duplicates": 0}
    state = Browser(work.student).send("work-bench", work.pk).json()
    assert (state["readings"], [shown["text"] for shown in state["live"]]) == (
        [],
        ["23,93\u00a0мм"],
    )
    assert (LiveValue.objects.count(), Reading.objects.count()) == (1, 0)
    assert take(work, "sets.1.D_max") == "23,93"
    assert Reading.objects.get().take.path == "sets.1.D_max"


def test_a_live_value_is_not_taken_if_it_is_unclear_stale_withdrawn_or_of_another_kind(room, bench):
    work = room.assign()[0]
    claim(work, bench)
    bench.send(live=[live(1), live(2, "second"), live(3, "force", "N")])

    def status(key):
        channel = Channel.objects.get(key=key).pk
        browser = Browser(work.student)
        return browser.send("work-take", work.pk, path="sets.1.D_max", channel=channel).status_code

    assert "несколько приборов" in take(work, "sets.1.D_max")
    assert status("force") == 409
    bench.send(live=[live(1)])
    assert status("second") == 409
    LiveValue.objects.update(seen_at=timezone.now() - timedelta(minutes=1))
    assert (status("dial"), Reading.objects.count()) == (409, 0)
    bench.send(live=[live(1)])
    assert status("dial") == 200


@pytest.mark.parametrize("faulty", [{}, [5], [live("nan")], [live(1, unit="furlong")]])
def test_faulty_live_values_are_refused(bench, faulty):
    assert (bench.send(live=faulty).status_code, LiveValue.objects.count()) == (400, 0)


def test_a_reading_of_unknown_age_is_kept_but_offered_to_no_team(room, bench):
    work = room.assign()[0]
    claim(work, bench)
    bench.send(reading("rebooted", age_unknown=True))
    bench.send(reading("clock set back"), sent_at="1970-01-01T00:00:00Z")
    assert "Нажмите кнопку" in take(work, "sets.1.D_max")
    page = Browser(room.instructor).get(reverse("bench", args=[bench.pk])).text
    assert page.count("давность неизвестна") == 2
