"""What polled gauges show now: one row a channel, which becomes a reading only when it is taken."""

import uuid

from django.db.models import QuerySet
from django.utils import timezone

from instruments.models import LIVE_FOR, LiveValue, Reading


def shown_at(bench_id: int) -> QuerySet[LiveValue]:
    fresh = LiveValue.objects.filter(channel__bench=bench_id, seen_at__gt=timezone.now() - LIVE_FOR)
    return fresh.select_related("channel").order_by("channel")


def replace_values(gateway_id: int, values: dict[int, tuple[str, str]]) -> None:
    """`values` are all that the gateway has now: a value and its unit, by channel."""
    now = timezone.now()
    LiveValue.objects.filter(gateway=gateway_id).exclude(channel__in=values).delete()
    LiveValue.objects.bulk_create(
        [
            LiveValue(
                channel_id=channel, gateway_id=gateway_id, value=value, unit=unit, seen_at=now
            )
            for channel, (value, unit) in sorted(values.items())
        ],
        update_conflicts=True,
        unique_fields=["channel"],
        update_fields=["gateway", "value", "unit", "seen_at"],
    )


def record(shown: LiveValue) -> Reading:
    return Reading.objects.create(
        gateway_id=shown.gateway_id,
        uid=f"live-{uuid.uuid4().hex}",
        channel=shown.channel,
        value=shown.value,
        unit=shown.unit,
        taken_at=shown.seen_at,
        received_at=timezone.now(),
        measured_at=shown.seen_at,
    )
