"""The running gateway: a thread for each port, one that sends readings, and one for live values."""

import threading
from collections.abc import Callable
from functools import partial

from instruments.gateway.config import Config
from instruments.gateway.ports import listen_forever
from instruments.gateway.sender import send_forever, show_forever
from instruments.gateway.spool import Spool


def start(config: Config, spool: Spool) -> threading.Event:
    """The event is set if a thread dies, say of a full disk, so that the service can be restarted."""
    stop = threading.Event()

    def guarded(task: Callable[[], None]) -> None:
        try:
            task()
        finally:
            stop.set()

    listeners = [partial(listen_forever, port, spool, stop) for port in config.ports]
    senders = [partial(send, config, spool, stop) for send in (send_forever, show_forever)]
    for task in [*senders, *listeners]:
        threading.Thread(target=guarded, args=[task], daemon=True).start()
    return stop
