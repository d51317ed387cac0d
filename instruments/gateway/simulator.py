"""A gauge made of a pseudo-terminal."""

import itertools
import os
import random
import sys
import time
import tty
from collections.abc import Iterator

from instruments.gateway.protocols import PROTOCOLS
from labs.worksheet.numbers import NumberError, parse_number


class SimulatedGauge:
    def __init__(self, protocol: str) -> None:
        self.protocol = PROTOCOLS[protocol]
        self.gauge_end, self._port_end = os.openpty()
        tty.setraw(self._port_end)
        self.device = os.ttyname(self._port_end)

    def press(self, value: float) -> None:
        self.send(self.protocol.sample(value))

    def send(self, text: str) -> None:
        os.write(self.gauge_end, text.encode())

    def unplug(self) -> None:
        os.close(self.gauge_end)
        os.close(self._port_end)


def values(around: float, spread: float, every: float | None, count: int | None) -> Iterator[float]:
    """A value on a timer, or for each line of standard input: the number on it, or else a random one."""
    for line in itertools.islice(sys.stdin if every is None else itertools.repeat(""), count):
        time.sleep(every or 0)
        try:
            yield float(parse_number(line))
        except NumberError:
            yield around + random.uniform(-spread, spread)
