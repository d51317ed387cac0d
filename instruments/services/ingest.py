"""Storing a gateway's batch: all or nothing, and each reading exactly once."""

from contextlib import nullcontext
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from instruments.models import Channel, Gateway, Reading
from instruments.services.batches import (
    MOST_CHANNELS,
    BatchError,
    Item,
    item_error,
    read_batch,
    read_live,
)
from instruments.services.live import replace_values
from labs.services.accounts import digest

SEEN_EVERY = timedelta(seconds=10)
LONGEST_WAIT = timedelta(days=3650)
# A reading dated later than its sending by more than this means that the clock was set back.
CLOCK_SLACK = timedelta(seconds=2)

# Both statements are plain SQL for PostgreSQL and SQLite alike. The ORM cannot say which rows a
# conflict left out, and building its queries would be most of a request's time.
_SENDER = """
    SELECT g.id, g.bench_id, g.last_seen_at > %s, c.key, c.id, c.unit FROM instruments_gateway g
    LEFT JOIN instruments_channel c ON c.bench_id = g.bench_id WHERE g.token_digest = %s"""
_INSERT = """
    INSERT INTO instruments_reading
    (gateway_id, uid, channel_id, value, unit, taken_at, received_at, measured_at)
    VALUES {} ON CONFLICT (gateway_id, uid) DO NOTHING RETURNING uid"""


class ConflictError(BatchError):
    status = 409


@dataclass
class Sender:
    """A gateway that has shown its token, with its bench's channels by key."""

    gateway_id: int
    bench_id: int
    seen_lately: bool
    channel_ids: dict[str, int]
    channel_units: dict[str, str]


def find_sender(token: str) -> Sender | None:
    lately = connection.ops.adapt_datetimefield_value(timezone.now() - SEEN_EVERY)
    with connection.cursor() as cursor:
        cursor.execute(_SENDER, [lately, digest(token)])
        rows = cursor.fetchall()
    if not rows:
        return None
    channels = [row[3:] for row in rows if row[3] is not None]
    ids, units = (
        {key: pk for key, pk, _unit in channels},
        {key: unit for key, _pk, unit in channels},
    )
    return Sender(rows[0][0], rows[0][1], bool(rows[0][2]), ids, units)


def store_batch(sender: Sender, body: Any) -> tuple[int, int]:
    """How many readings were new, and how many were duplicates. Committed on return."""
    items, sent_at = read_batch(body, sender.channel_units)
    live, now = read_live(body, sender.channel_units), timezone.now()
    is_one_statement = (
        live is None
        and len(items) <= 1
        and all(item.channel in sender.channel_ids for item in items)
    )
    with nullcontext() if is_one_statement else transaction.atomic():
        # In a transaction this also locks the gateway, so its racing batches cannot deadlock.
        if not is_one_statement or not sender.seen_lately:
            Gateway.objects.filter(pk=sender.gateway_id).update(last_seen_at=now)
        _register_channels(sender, items)
        accepted = _insert(sender, items, now, sent_at) if items else 0
        if accepted < len(items):
            _refuse_conflicts(sender, items)
        if live is not None:
            _register_channels(sender, live)
            values = {sender.channel_ids[i.channel]: (f"{i.value:f}", i.unit.code) for i in live}
            replace_values(sender.gateway_id, values)
    return accepted, len(items) - accepted


def _register_channels(sender: Sender, items: list[Item]) -> None:
    for index, item in enumerate(items):
        if item.channel not in sender.channel_ids:
            if len(sender.channel_ids) >= MOST_CHANNELS:
                message = _("A bench has at most %d channels.") % MOST_CHANNELS
                raise BatchError(message, [item_error(index, item.uid, "channel", message)])
            channel, _new = Channel.objects.get_or_create(
                bench_id=sender.bench_id, key=item.channel, defaults={"unit": item.unit.code}
            )
            sender.channel_ids[item.channel] = channel.pk


def _measured_at(item: Item, now: datetime, sent_at: datetime | None) -> datetime | None:
    waited = (sent_at or item.taken_at) - item.taken_at
    if item.age_unknown or waited < -CLOCK_SLACK:
        return None
    return now - min(max(timedelta(0), waited), LONGEST_WAIT)


def _insert(sender: Sender, items: list[Item], now: datetime, sent_at: datetime | None) -> int:
    stamp = connection.ops.adapt_datetimefield_value
    values: list[Any] = []
    for item in items:
        measured_at = _measured_at(item, now, sent_at)
        values += [sender.gateway_id, item.uid, sender.channel_ids[item.channel], f"{item.value:f}"]
        values += [item.unit.code, stamp(item.taken_at), stamp(now), stamp(measured_at)]
    with connection.cursor() as cursor:
        cursor.execute(_INSERT.format(",".join(["(%s,%s,%s,%s,%s,%s,%s,%s)"] * len(items))), values)
        return len(cursor.fetchall())


def _refuse_conflicts(sender: Sender, items: list[Item]) -> None:
    rows = Reading.objects.filter(gateway=sender.gateway_id, uid__in=[item.uid for item in items])
    stored = {
        uid: (channel, Decimal(value), unit)
        for uid, channel, value, unit in rows.values_list("uid", "channel", "value", "unit")
    }
    conflicts = [
        item_error(index, item.uid, "id", _("This id was already used for another reading."))
        for index, item in enumerate(items)
        if stored[item.uid] != (sender.channel_ids[item.channel], item.value, item.unit.code)
    ]
    if conflicts:
        raise ConflictError(_("Nothing was stored: some readings are faulty."), conflicts)
