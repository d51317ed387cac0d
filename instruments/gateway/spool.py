"""Readings on disk, from the moment they are read until the server has them."""

import json
import sqlite3
import threading
import uuid
from collections.abc import Iterable
from datetime import datetime, timezone
from decimal import Decimal
from pathlib import Path
from typing import Any

from instruments.gateway import clock
from instruments.gateway.live import LiveValues


class Spool:
    def __init__(self, path: Path) -> None:
        self.has_news = threading.Event()
        # These never touch the disk.
        self.live = LiveValues()
        self._lock = threading.Lock()
        self._db = sqlite3.connect(path, check_same_thread=False, timeout=30)
        self._db.executescript(
            "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;"
            "CREATE TABLE IF NOT EXISTS reading (id TEXT UNIQUE, json TEXT, refusal TEXT)"
        )

    def _change(self, statement: str, rows: Iterable[tuple[str, ...]]) -> None:
        with self._lock, self._db:
            self._db.executemany(statement, rows)

    def _select(self, statement: str, *values: int) -> list[Any]:
        with self._lock:
            return self._db.execute(statement, values).fetchall()

    def add(self, channel: str, value: Decimal, unit: str) -> None:
        uid, now = uuid.uuid4().hex, datetime.now(timezone.utc).isoformat()
        reading = {
            "id": uid,
            "channel": channel,
            "value": f"{value:f}",
            "unit": unit,
            "taken_at": now,
            **clock.stamp(),
        }
        self._change("INSERT INTO reading VALUES (?, ?, NULL)", [(uid, json.dumps(reading))])
        self.has_news.set()

    def waiting(self, most: int) -> list[dict[str, Any]]:
        rows = self._select(
            "SELECT json FROM reading WHERE refusal IS NULL ORDER BY rowid LIMIT ?", most
        )
        return [json.loads(text) for (text,) in rows]

    def forget(self, ids: Iterable[str]) -> None:
        self._change("DELETE FROM reading WHERE id = ?", ((uid,) for uid in ids))

    def set_aside(self, reasons: dict[str, str]) -> None:
        self._change(
            "UPDATE reading SET refusal = ? WHERE id = ?", ((r, uid) for uid, r in reasons.items())
        )

    def refused(self) -> list[dict[str, Any]]:
        rows = self._select(
            "SELECT json, refusal FROM reading WHERE refusal IS NOT NULL ORDER BY rowid"
        )
        return [{**json.loads(text), "refusal": refusal} for text, refusal in rows]
