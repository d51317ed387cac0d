"""Ending a worker whose job hangs. `serve` or the container then starts another.

Nothing in Python can interrupt a hang in C, so the timer is faulthandler's, which needs no
interpreter. Before it ends the process it writes every thread's stack into the job's note, and a
note that is not empty tells the next worker which job ran out of time.
"""

import faulthandler
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from django.conf import settings

FORGOTTEN_SECONDS = 24 * 3600

last_progress = time.monotonic()
_due: dict[TextIO, float] = {}
_lock = threading.Lock()


def _notes() -> Path:
    folder = Path(settings.DATA_DIR, "deadlines")
    folder.mkdir(exist_ok=True)
    return folder


def _set(note: TextIO, seconds: float | None) -> None:
    """A process has one timer, so it follows the job that is due first."""
    global last_progress
    with _lock:
        last_progress = now = time.monotonic()
        if seconds is None:
            del _due[note]
        else:
            _due[note] = now + seconds
        faulthandler.cancel_dump_traceback_later()
        if _due:
            first = min(_due, key=_due.__getitem__)
            faulthandler.dump_traceback_later(max(_due[first] - now, 0.01), file=first, exit=True)


@contextmanager
def limited(name: str) -> Iterator[Callable[[], None]]:
    """Gives a function that starts the job's time afresh."""
    path = _notes() / name
    with path.open("w") as note:
        _set(note, settings.JOB_SECONDS)
        try:
            yield lambda: _set(note, settings.JOB_SECONDS)
        finally:
            _set(note, None)
            path.unlink(missing_ok=True)


def is_busy() -> bool:
    return bool(_due)


def missed() -> Iterator[tuple[str, str]]:
    """The name of each job that ran out of time, and where it stood. A note goes once it is dealt with."""
    for path in _notes().iterdir():
        with suppress(FileNotFoundError):
            if stacks := path.read_text(errors="replace"):
                yield path.name, stacks
                path.unlink()
            elif path.stat().st_mtime < time.time() - FORGOTTEN_SECONDS:
                path.unlink()
