"""A reading's age, by a clock that nobody sets. A bench computer's date may jump either way."""

import time
import uuid
from datetime import datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import Any

BOOT_ID = Path("/proc/sys/kernel/random/boot_id")


@lru_cache(maxsize=None)
def boot() -> str:
    """Names the span within which `uptime` can be compared: this boot, or failing that this run."""
    try:
        return BOOT_ID.read_text().strip() or uuid.uuid4().hex
    except OSError:
        return uuid.uuid4().hex


def uptime() -> float:
    """Counts the time asleep too, which `time.monotonic` does only on Windows."""
    for name in ("CLOCK_BOOTTIME", "CLOCK_MONOTONIC"):
        if hasattr(time, name):
            return time.clock_gettime(getattr(time, name))
    return time.monotonic()


def stamp() -> dict[str, Any]:
    return {"boot": boot(), "uptime": uptime()}


def as_of(now: datetime, spooled: dict[str, Any]) -> dict[str, Any]:
    """A spooled reading as it is sent: `taken_at` lies its true age before `now`, if that is known."""
    reading = {key: value for key, value in spooled.items() if key not in ("boot", "uptime")}
    age = uptime() - spooled["uptime"] if spooled.get("boot") == boot() else -1
    if age < 0:
        return {**reading, "age_unknown": True}
    return {**reading, "taken_at": (now - timedelta(seconds=age)).isoformat()}
