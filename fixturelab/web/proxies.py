"""Who the client is, when a proxy stands between."""

from contextlib import suppress
from ipaddress import IPv4Network, IPv6Network, ip_address, ip_network

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpRequest


def networks(text: str) -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(word, strict=False) for word in text.replace(",", " ").split()]
    except ValueError as error:
        raise ImproperlyConfigured(f"FIXTURELAB_PROXIES: {error}") from None


def client_address(request: HttpRequest) -> str | None:
    """Only a named proxy is believed, and only for the last address, which it wrote itself."""
    peer: str = request.META.get("REMOTE_ADDR", "")
    with suppress(ValueError):
        # A proxy on a Unix socket has no address, and is on this machine.
        sender = ip_address("127.0.0.1" if peer == "localhost" else peer.removeprefix("::ffff:"))
        peer = str(sender)
        if any(sender in network for network in settings.PROXIES):
            last = request.headers.get("X-Forwarded-For", "").rpartition(",")[2]
            return str(ip_address(last.strip()))
    return peer or None
