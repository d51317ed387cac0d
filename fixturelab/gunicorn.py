"""gunicorn's settings, for `fixturelab serve` and the container alike."""

import ctypes
import gc
import os
import signal
import sys
from typing import Any

PR_SET_PDEATHSIG = 1

workers = int(os.environ.get("WEB_CONCURRENCY") or 2)
worker_class = "fixturelab.web.worker.BufferingWorker"
threads = 6
# Loaded once and forked: the processes start sooner, and share most of their memory.
preload_app = True
timeout = 60
graceful_timeout = 3
keepalive = 10
loglevel = "warning"
control_socket_disable = True


def die_with_parent() -> None:
    """Even if the parent is killed outright, no process stays behind holding the port."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)


def on_starting(server: Any) -> None:
    if server.cfg.is_ssl:
        # Waitress speaks no TLS, and `--certfile` must not quietly give plain HTTP.
        server.cfg.set("worker_class", "gthread")
        server.worker_class = server.cfg.worker_class


def when_ready(server: Any) -> None:
    if server.cfg.preload_app:
        from django.urls import reverse

        # Imports every view.
        reverse("health")
        # What is loaded by now lives for good, and a page makes thousands of short-lived objects.
        gc.freeze()
        gc.set_threshold(20_000)


def post_fork(server: Any, worker: Any) -> None:
    die_with_parent()
