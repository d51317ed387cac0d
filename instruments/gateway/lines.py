"""Whole lines from a port. The tail of `-23.456` is a fine number, so it must never get through."""

import re

from instruments.gateway.protocols import LineSplitter

# A line under way gives its next character well within this, even through a USB adapter.
SETTLE_SECONDS = 0.2
STALL_SECONDS = 1.0


class WholeLines:
    """Passes a line only if its start was seen: after a line's end, or after silence on a new port.

    `whole` matches the lines whose own form proves that they have their start.
    """

    def __init__(self, whole: str, opened_at: float) -> None:
        self.is_settled = False
        self._whole, self._heard_at = whole.encode(), opened_at
        self._splitter = LineSplitter()
        # What came before a break in the present line; None if there was no break.
        self._head: bytes | None = b""

    def feed(self, chunk: bytes, now: float) -> tuple[list[bytes], list[bytes]]:
        """The whole lines, and the parts that were dropped. An empty chunk tells of silence."""
        if not chunk:
            return [], self._silence(now - self._heard_at)
        self.is_settled, self._heard_at = True, now
        end = re.search(rb"[\r\n]", chunk)
        if self._head is None or end is None:
            return self._splitter.feed(chunk), []
        first = self._splitter.feed(chunk[: end.end()])
        is_whole = not first or self._has_its_start(self._head, first[0])
        self._head = None
        rest = self._splitter.feed(chunk[end.end() :])
        return (first + rest, []) if is_whole else (rest, first)

    def discard(self, stale: bytes) -> None:
        """Bytes from before the opening are no readings, but they may show a line under way."""
        self._splitter.pending = re.split(rb"[\r\n]", stale)[-1]

    def _silence(self, seconds: float) -> list[bytes]:
        part = self._splitter.pending
        if not self.is_settled and seconds >= SETTLE_SECONDS:
            self.is_settled, self._head = True, None
        elif not (part and seconds >= STALL_SECONDS):
            return []
        self._splitter.pending = b""
        # Switching a gauge on may send a stray byte, which starts no line.
        if re.search(rb"[ -~]", part):
            self._head = part
        elif not self._head:
            self._head = None
        return [part] if part else []

    def _has_its_start(self, head: bytes, line: bytes) -> bool:
        # No number goes on with a sign after a digit.
        starts_anew = re.search(rb"[0-9.]$", head) and re.match(rb"[+-] *[0-9]+[.,]", line)
        return bool(starts_anew or (self._whole and re.match(self._whole, line)))
