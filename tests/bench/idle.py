"""What `fixturelab serve` costs on SQLite while nobody uses it."""

import time
from pathlib import Path

from tests.bench.tools import temporary_site

SETTLING, WATCHED = 15, 30


def processor_seconds(pid):
    """Of a process and all its descendants."""
    total = 0
    for thread in Path(f"/proc/{pid}/task").iterdir():
        total += int((thread / "schedstat").read_text().split()[0]) / 1e9
        total += sum(map(processor_seconds, (thread / "children").read_text().split()))
    return total


def measure():
    with temporary_site(embedded=True) as site:
        pids = site.start().worker_pid(), site.process.pid
        time.sleep(SETTLING)
        before = list(map(processor_seconds, pids))
        time.sleep(WATCHED)
        worker, whole = (
            100 * (processor_seconds(pid) - was) / WATCHED
            for pid, was in zip(pids, before, strict=True)
        )
    return [("% of a core, the worker", worker, 0.5), ("% of a core, every process", whole, 1)]
