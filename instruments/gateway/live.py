"""What polled and streaming gauges show now. Only the latest value is held, and only in memory."""

import threading
from decimal import Decimal

from instruments.gateway import clock


class LiveValues:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._devices: dict[str, dict[str, tuple[dict[str, str], float]]] = {}

    def show(self, device: str, channel: str, value: Decimal, unit: str, seconds: float) -> None:
        shown = {"channel": channel, "value": f"{value:f}", "unit": unit}
        with self._lock:
            self._devices.setdefault(device, {})[channel] = shown, clock.uptime() + seconds

    def clear(self, device: str) -> None:
        with self._lock:
            self._devices.pop(device, None)

    def current(self) -> list[dict[str, str]]:
        now = clock.uptime()
        with self._lock:
            held = [entry for channels in self._devices.values() for entry in channels.values()]
        return [shown for shown, until in held if now < until]
