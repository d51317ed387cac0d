"""Handing spooled readings to the server, however long that takes."""

import json
import logging
import threading
from datetime import UTC, datetime
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import Any
from urllib.parse import urlsplit

from instruments.gateway.config import Config
from instruments.gateway.spool import Spool

BATCH = 200
HEARTBEAT_SECONDS = 20
FIRST_PAUSE, LONGEST_PAUSE = 0.25, 15.0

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


def send_batch(config: Config, spool: Spool, readings: list[dict[str, str]]) -> None:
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


def _post(config: Config, readings: list[dict[str, str]]) -> tuple[int, dict[str, Any], str]:
    # Not urllib: it would follow a redirect, token and all, and use the desktop's proxy.
    address = urlsplit(config.server)
    connect = HTTPSConnection if address.scheme == "https" else HTTPConnection
    body = json.dumps({"readings": readings, "sent_at": datetime.now(UTC).isoformat()})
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
