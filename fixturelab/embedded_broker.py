"""The worker's side of the SQLite broker, which has no way to wake it and so is polled."""

import sqlite3
from functools import cached_property
from queue import Empty
from typing import Any

from django.conf import settings
from kombu.transport import sqlalchemy

POLL_SECONDS = 0.2


class QuietChannel(sqlalchemy.Channel):
    """Looks for a message, which takes a write lock and two queries, only if the file has changed."""

    _empty_at: tuple[str, int] | None = None

    @cached_property
    def _watcher(self) -> sqlite3.Connection:
        return sqlite3.connect(settings.BROKER_FILE, timeout=30, check_same_thread=False)

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        # Read first, so that a message that comes during the search is found by the next one.
        state = (queue, self._watcher.execute("PRAGMA data_version").fetchone()[0])
        if state == self._empty_at:
            raise Empty
        try:
            return super()._get(queue)  # type: ignore[no-untyped-call]
        except Empty:
            self._empty_at = state
            raise


def poll_quietly() -> None:
    # As transport options these would be passed on to SQLAlchemy, which refuses them.
    sqlalchemy.Transport.polling_interval = POLL_SECONDS
    sqlalchemy.Transport.Channel = QuietChannel
