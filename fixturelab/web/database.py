"""Noticing that PostgreSQL has restarted, without a round trip on every request."""

import select
import threading
import time
from typing import Any

from django.db import connection

# A server that lost power says no goodbye, but neither is it back this soon.
TRUSTED_SECONDS = 5

_thread = threading.local()


def skip_needless_health_check(**_signal: Any) -> None:
    """A server that stops closes its sockets, so a silent one that was just in use is sound."""
    if connection.vendor != "postgresql" or connection.connection is None:
        return
    if connection.connection.closed:
        return
    now, watch = time.monotonic(), select.poll()
    watch.register(connection.connection.fileno(), select.POLLIN)
    if now < getattr(_thread, "trusted_until", 0) and not watch.poll(0):
        connection.health_check_done = True
    else:
        connection.close_if_health_check_failed()
        _thread.trusted_until = now + TRUSTED_SECONDS
