"""A client's connection. Waitress reads the whole request before a thread sees it, and sends the
answer after the thread has left; this adds our refusal of large bodies, and limits on waiting."""

import socket
import time
from collections.abc import Iterable
from contextlib import suppress

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.utilities import RequestEntityTooLarge

QUIET_SECONDS = 60
MOST_SPOOLED = 2**30


class Request(HTTPRequestParser):  # type: ignore[misc]
    """One that is too large goes on without its body, for the site to refuse in the user's language."""

    is_too_large = False

    def received(self, data: bytes) -> int:
        consumed: int = super().received(data)
        if not isinstance(getattr(self, "error", None), RequestEntityTooLarge):
            return consumed
        self.close()
        length = max(self.content_length, self.body_bytes_received)
        self.headers.update(CONTENT_LENGTH=str(length), CONNECTION="close")
        self.error = self.body_rcv = None
        self.is_too_large, self.expect_continue = True, False
        return len(data)


class Connection(HTTPChannel):  # type: ignore[misc]
    parser_class = Request
    is_refused = False

    @property
    def spooled(self) -> int:
        """Bytes held of a request that is still arriving."""
        return int(self.request.body_bytes_received) if self.request else 0

    def service(self) -> None:
        request = self.requests[0]
        self.is_refused = request.is_too_large
        if self.total_outbufs_len:
            # A client that asks again without reading must not pile up answers.
            request.headers["CONNECTION"] = "close"
        super().service()

    def received(self, data: bytes) -> bool:
        return not self.is_refused and bool(super().received(data))

    def writable(self) -> bool:
        # A thread sends what it can by itself; polling meanwhile would only spin against it.
        return not self.requests and bool(super().writable())

    def handle_write(self) -> None:
        if not self.is_refused:
            super().handle_write()
            return
        # Closing on a client that is still sending would reset it before it reads the refusal.
        self.close_when_flushed = False
        super().handle_write()
        if self.connected and not self.total_outbufs_len:
            with suppress(OSError):
                self.socket.shutdown(socket.SHUT_WR)


def drop_quiet(connections: Iterable[Connection], most: int) -> None:
    """Drop those that fell silent; and the quietest, while there are too many or they hold too much."""
    waiting = sorted((c for c in connections if not c.requests), key=lambda c: c.last_activity)
    spooled, surplus = sum(c.spooled for c in waiting), len(waiting) - most
    silent_since = time.time() - QUIET_SECONDS
    for place, connection in enumerate(waiting):
        holds_too_much = connection.spooled and spooled > MOST_SPOOLED
        if connection.last_activity < silent_since or place < surplus or holds_too_much:
            spooled -= connection.spooled
            connection.handle_close()
