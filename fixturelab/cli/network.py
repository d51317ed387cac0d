"""The address that `serve` takes for the site's when FIXTURELAB_URL is not set."""

import fcntl
import socket
import struct
from collections.abc import Mapping
from contextlib import suppress
from ipaddress import ip_address
from pathlib import Path

SIOCGIFADDR = 0x8915
# Bridges and tunnels, which a phone in the room cannot reach.
VIRTUAL = ("docker", "br-", "veth", "virbr", "vboxnet", "vmnet", "tun", "tap", "wg", "tailscale")


def _interfaces() -> dict[str, str]:
    """The IPv4 address of each. A classroom may have no internet and no DNS, so we ask the kernel."""
    found = {}
    with suppress(OSError), socket.socket(type=socket.SOCK_DGRAM) as handle:
        for _index, name in socket.if_nameindex():
            with suppress(OSError):
                answer = fcntl.ioctl(handle, SIOCGIFADDR, struct.pack("256s", name.encode()))
                found[name] = socket.inet_ntoa(answer[20:24])
    return found


def _routes() -> str:
    try:
        return Path("/proc/net/route").read_text()
    except OSError:
        return ""


def classroom_address(interfaces: Mapping[str, str], routes: str) -> str | None:
    """That of a real interface, and by choice of the one with the default route."""
    default = {row[0] for row in map(str.split, routes.splitlines()) if row[1:2] == ["00000000"]}
    real = [
        name
        for name, address in interfaces.items()
        if not name.startswith(VIRTUAL) and not ip_address(address).is_loopback
    ]
    return interfaces[min(real, key=lambda name: name not in default)] if real else None


def guess_url(host: str, port: int) -> str:
    """By number if we can, since phones seldom know a PC's name."""
    if host == "0.0.0.0":
        host = classroom_address(_interfaces(), _routes()) or socket.gethostname()
    return f"http://{host}:{port}"
