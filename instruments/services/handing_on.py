"""What becomes of benches and bookings when people come and go."""

from typing import Any

from instruments.models import Bench
from labs.models import User, Work


def hand_benches_on(
    colleague: User, heir: User, things: dict[str, list[int]], **_signal: Any
) -> None:
    things["benches"] = list(colleague.benches.values_list("pk", flat=True))
    colleague.benches.update(keeper=heir)


def hand_benches_back(colleague: User, things: dict[str, list[int]], **_signal: Any) -> None:
    Bench.objects.filter(pk__in=things.get("benches", [])).update(keeper=colleague)


def cancel_make_ups(work: Work, **_signal: Any) -> None:
    """They were booked for the old group's session, and would hold a bench for nobody."""
    work.make_ups.all().delete()
