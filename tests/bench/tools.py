"""Timing, and a server that also has the bare views that ours are held against."""

import json
import statistics
import subprocess
import tempfile
import time
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path

from tests.support.services import wait_for
from tests.support.site import BIN, ROOT, new_site


def medians(rounds, *tasks):
    """Each task's median seconds. They take turns, so that a busy moment slows them alike."""
    times = [[] for _task in tasks]
    for turn in range(-1, rounds):
        for task, own in zip(tasks, times, strict=True):
            start = time.perf_counter()
            task(turn + 1)
            own += [time.perf_counter() - start] * (turn >= 0)
    return list(map(statistics.median, times))


@contextmanager
def temporary_site(**options):
    with tempfile.TemporaryDirectory() as folder, new_site(Path(folder), **options) as site:
        yield site


@contextmanager
def web_server(**environment):
    """One gunicorn worker on PostgreSQL, and no report worker to compete with it."""
    with temporary_site(WEB_CONCURRENCY="1", **environment) as site:
        site.run("migrate", "--skip-checks")
        command = [
            BIN / "gunicorn",
            "tests.bench.bare:application",
            "--config=python:fixturelab.gunicorn",
        ]
        site.process = subprocess.Popen(
            [*command, f"--bind=127.0.0.1:{site.port}"], env=site.env, cwd=ROOT
        )
        wait_for(site.is_up)
        yield site


class Caller:
    """A lean keep-alive client, so that what is timed is the server."""

    def __init__(self, site, session="", token=""):
        self.connection = HTTPConnection("127.0.0.1", site.port, timeout=60)
        csrf = "c" * 32
        self.headers = {"Cookie": f"sessionid={session}; csrftoken={csrf}", "X-CSRFToken": csrf}
        self.headers |= {"Content-Type": "application/json", "Authorization": f"Bearer {token}"}

    def __call__(self, path, body=None):
        method, data = ("GET", None) if body is None else ("POST", json.dumps(body).encode())
        self.connection.request(method, path, data, self.headers)
        response = self.connection.getresponse()
        content = response.read()
        assert response.status == 200, (path, response.status, content[:300])
        return content
