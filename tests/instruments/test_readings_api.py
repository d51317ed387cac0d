import threading
from datetime import timedelta

import pytest
from django.db import connection
from django.test import Client
from django.utils import timezone

from instruments.models import Channel, Reading
from labs.models.records import ImmutableError
from labs.services import accounts
from tests.support.classroom import Browser, Classroom, post_readings, reading


@pytest.fixture
def token(room):
    return room.bench()[1]


def test_a_reading_is_stored_with_both_clocks_and_its_channel_registers_itself(token):
    assert post_readings(
        token, reading("a", "12,5", taken_at="2001-01-01T03:00:00+03:00")
    ).json() == {"accepted": 1, "duplicates": 0}
    stored = Reading.objects.get()
    assert (stored.value, stored.channel.key, stored.channel.unit) == ("12.5", "dial", "mm")
    assert stored.taken_at.isoformat() == "2001-01-01T00:00:00+00:00"
    assert timezone.now() - stored.received_at < timedelta(minutes=1)
    assert stored.gateway.is_online
    with pytest.raises(ImmutableError):
        stored.save()


def test_a_repeated_id_is_a_duplicate_and_with_another_value_a_conflict(token):
    post_readings(token, reading("a", 12.5))
    again = post_readings(token, reading("a", "12,50", unit=None), reading("b"), reading("b"))
    assert again.json() == {"accepted": 1, "duplicates": 2}
    for batch in ([reading("c"), reading("a", 13)], [reading("c", 1), reading("c", 2)]):
        conflict = post_readings(token, *batch)
        assert (conflict.status_code, [item["index"] for item in conflict.json()["items"]]) == (
            409,
            [1],
        )
    assert Reading.objects.count() == 2


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *[("value", bad) for bad in ("nan", "1e999", True, None, [1])],
        *[("id", bad) for bad in ("", "x" * 201, "a\x00", {})],
        *[("taken_at", bad) for bad in ("yesterday", 5, "0001-01-01T00:00:00+05:00")],
        ("unit", "furlong"),
        ("unit", None),
        ("channel", None),
    ],
    ids=lambda value: str(value)[:12],
)
def test_one_faulty_item_stores_nothing_and_is_named(token, field, value):
    response = post_readings(token, reading("a"), reading("b", channel="new") | {field: value})
    assert [(item["index"], item["field"]) for item in response.json()["items"]] == [(1, field)]
    assert (response.status_code, Reading.objects.count(), Channel.objects.count()) == (400, 0, 0)


def test_a_request_holds_a_thousand_readings_and_no_more(token):
    batch = [reading(str(n)) for n in range(1001)]
    assert post_readings(token, *batch).status_code == 400
    assert post_readings(token, *batch[1:]).json()["accepted"] == 1000


@pytest.mark.parametrize(
    "body",
    ["{", "[]", '{"readings": {}}', '{"readings": [NaN]}', "[" * 100_000],
    ids=lambda b: b[:20],
)
def test_a_malformed_body_is_explained(token, body):
    response = Client().post(
        "/api/v1/readings/", body, "application/json", headers={"Authorization": f"Bearer {token}"}
    )
    assert (response.status_code, bool(response.json()["detail"])) == (400, True)


def test_a_token_is_shown_once_stored_hashed_and_can_be_rotated_and_revoked(room):
    instructor, bench = Browser(room.instructor), room.bench()[0]
    first = instructor.send("bench-gateways", bench.pk, name="Второй").context["token"]
    gateway = bench.gateways.get(name="Второй")
    assert first not in gateway.token_digest + instructor.page("bench", bench.pk)
    second = instructor.send("bench-gateways", bench.pk, rotate=gateway.pk).context["token"]
    assert [post_readings(token).status_code for token in (first, second)] == [401, 200]
    instructor.send("bench-gateways", bench.pk, revoke=gateway.pk)
    personal = accounts.create_api_token(room.instructor, "script")
    assert [post_readings(token).status_code for token in (second, personal, "")] == [401] * 3


def test_a_flood_is_told_when_to_come_back(token, settings):
    settings.GATEWAY_REQUESTS_A_MINUTE = 2
    # Enough that a minute's turn in the middle cannot reset the count in time.
    refused = [r for r in [post_readings(token) for _ in range(6)] if r.status_code == 429]
    assert 0 < int(refused[0]["Retry-After"]) <= 60


@pytest.mark.django_db(transaction=True)
def test_racing_requests_store_each_reading_once():
    token, start, accepted = Classroom().bench()[1], threading.Barrier(6), []
    batch = [reading(str(n)) for n in range(50)]

    def post(readings):
        start.wait()
        accepted.append(post_readings(token, *readings).json()["accepted"])
        connection.close()

    threads = [
        threading.Thread(target=post, args=[r]) for r in [batch, batch[::-1], batch[7:8]] * 2
    ]
    [thread.start() for thread in threads]
    [thread.join() for thread in threads]
    assert (len(accepted), sum(accepted), Reading.objects.count()) == (6, 50, 50)
