"""Which request gets a thread. Saves have threads of their own, and polls never wait for one."""

import re
from typing import Any

from waitress.task import ThreadedTaskDispatcher

from fixturelab.web.connections import Connection

SAVE = re.compile(r"/work/\d+/cells/")
RETRY_SECONDS = 5
# Set on a poll that is to be refused. It reaches `refuse_if_busy` as a header.
BUSY = "FIXTURELAB_BUSY"


class Lane(ThreadedTaskDispatcher):  # type: ignore[misc]
    def __init__(self, threads: int) -> None:
        super().__init__()
        self.set_thread_count(threads)

    @property
    def spare(self) -> int:
        """Free threads; below zero, requests are waiting for one."""
        with self.lock:
            return int(len(self.threads) - self.active_count - len(self.queue))


class Lanes:
    """Stands in for waitress's one queue, in which a save would wait behind a class handing in."""

    def __init__(self, threads: int) -> None:
        self.saves, self.others, self.refusals = Lane(max(1, threads // 2)), Lane(threads), Lane(1)

    def add_task(self, connection: Connection) -> None:
        self._lane_for(connection.requests[0]).add_task(connection)

    def _lane_for(self, request: Any) -> Lane:
        if request.error:
            return self.refusals
        if request.headers.get("X_POLL") == "1" and (self.saves.spare < 0 or self.others.spare < 1):
            request.headers[BUSY] = "1"
            return self.refusals
        if request.command == "POST" and SAVE.fullmatch(request.path):
            return self.saves
        return self.others


def refuse_if_busy(environ: dict[str, Any], start_response: Any) -> bool:
    if f"HTTP_{BUSY}" not in environ:
        return False
    headers = {
        "Retry-After": str(RETRY_SECONDS),
        "Cache-Control": "no-store",
        "Content-Length": "0",
    }
    start_response("503 Service Unavailable", list(headers.items()))
    return True
