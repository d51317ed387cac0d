"""Handing spooled readings to the server, however long that takes."""

import json
import logging
import threading
import time
from datetime import datetime, timezone
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import Any
from urllib.parse import urlsplit

from instruments.gateway import clock
from instruments.gateway.config import Config
from instruments.gateway.spool import Spool

BATCH = 200
HEARTBEAT_SECONDS = 20
FIRST_PAUSE, LONGEST_PAUSE = 0.25, 15.0
# Live values go this often while they change, and while they do not.
LIVE_SECONDS, STEADY_SECONDS = 0.5, 2.0

log = logging.getLogger(__name__)


class TryLaterError(Exception):
    def __init__(self, cause: object, seconds: float = 0) -> None:
        super().__init__(cause)
        self.seconds = seconds


def send_forever(config: Config, spool: Spool, stop: threading.Event) -> None:
    pause = FIRST_PAUSE
    while not stop.is_set():
        spool.has_news.clear()
        readings = spool.waiting(BATCH)
        try:
            send_batch(config, spool, readings)
        except TryLaterError as error:
            log.warning("Readings are kept for later: %s", error)
            stop.wait(max(pause, error.seconds))
            pause = min(2 * pause, LONGEST_PAUSE)
            continue
        pause = FIRST_PAUSE
        if not spool.waiting(1):
            spool.has_news.wait(HEARTBEAT_SECONDS)


def show_forever(config: Config, spool: Spool, stop: threading.Event) -> None:
    """Live values are never queued: one that was not delivered is overtaken by the next."""
    shown: list[dict[str, str]] = []
    shown_at, complained = 0.0, False
    while not stop.wait(LIVE_SECONDS):
        values = spool.live.current()
        if values == shown and (not values or time.monotonic() - shown_at < STEADY_SECONDS):
            continue
        try:
            status, answer, _retry_after = _post(config, [], live=values)
            if status != 200:
                raise TryLaterError(f"the server answered {status} {answer.get('detail', '')}")
            shown, shown_at, complained = values, time.monotonic(), False
        except TryLaterError as error:
            if not complained:
                log.warning("Live values are not shown: %s", error)
            complained = True
            stop.wait(STEADY_SECONDS)


def send_batch(config: Config, spool: Spool, readings: list[dict[str, Any]]) -> None:
    """Only the server's own receipt removes a reading, and only its own word on one sets it aside."""
    status, answer, retry_after = _post(config, readings)
    if status == 200 and "accepted" in answer:
        spool.forget(reading["id"] for reading in readings)
    elif status in (400, 409) and answer.get("items"):
        reasons = {item["id"]: item["message"] for item in answer["items"]}
        spool.set_aside(reasons)
        log.error("The server refused, and these are set aside: %s", reasons)
    else:
        seconds = min(int(retry_after), 300) if retry_after.isdecimal() else 0
        raise TryLaterError(f"the server answered {status} {answer.get('detail', '')}", seconds)


def _post(
    config: Config, readings: list[dict[str, Any]], **more: Any
) -> tuple[int, dict[str, Any], str]:
    # Not urllib: it would follow a redirect, token and all, and use the desktop's proxy.
    address = urlsplit(config.server)
    connect = HTTPSConnection if address.scheme == "https" else HTTPConnection
    now = datetime.now(timezone.utc)
    dated = [clock.as_of(now, reading) for reading in readings]
    body = json.dumps({"readings": dated, "sent_at": now.isoformat(), **more})
    headers = {
        "Authorization": f"Bearer {config.token}",
        "Content-Type": "application/json",
        "Accept-Language": "en",
    }
    try:
        connection = connect(address.netloc, timeout=15)
        try:
            connection.request("POST", f"{address.path}/api/v1/readings/", body, headers)
            response = connection.getresponse()
            content = response.read(2**20)
        finally:
            connection.close()
    except (OSError, HTTPException) as error:
        raise TryLaterError(error) from None
    try:
        answer = json.loads(content)
    except ValueError:
        answer = None
    return (
        response.status,
        answer if isinstance(answer, dict) else {},
        response.getheader("Retry-After", ""),
    )
