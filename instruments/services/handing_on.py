"""What becomes of benches when people come and go."""

from typing import Any

from instruments.models import Bench
from labs.models import User


def hand_benches_on(
    colleague: User, heir: User, things: dict[str, list[int]], **_signal: Any
) -> None:
    things["benches"] = list(colleague.benches.values_list("pk", flat=True))
    colleague.benches.update(keeper=heir)


def hand_benches_back(colleague: User, things: dict[str, list[int]], **_signal: Any) -> None:
    Bench.objects.filter(pk__in=things.get("benches", [])).update(keeper=colleague)
