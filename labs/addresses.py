"""The site's address as it goes onto slips, stickers and reports, and into a gateway's file."""

import os
import re
from dataclasses import dataclass
from ipaddress import ip_address
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest

# `serve` sets this when it has had to choose FIXTURELAB_URL by itself.
GUESSED = "FIXTURELAB_URL_IS_GUESSED"


def is_loopback(url: str) -> bool:
    """Whether the address leads each device to itself."""
    host = (urlsplit(url).hostname or "localhost").rstrip(".")
    try:
        address = ip_address(host)
    except ValueError:
        return bool(re.fullmatch(r"(.*\.)?localhost(\.localdomain)?|127(\.\d+)+", host))
    address = getattr(address, "ipv4_mapped", None) or address
    return address.is_loopback or address.is_unspecified


@dataclass(frozen=True)
class Address:
    site: str
    path: str
    is_guess: bool

    @property
    def url(self) -> str:
        return self.site + self.path

    @property
    def is_loopback(self) -> bool:
        return is_loopback(self.site)


def public_address(path: str = "", request: HttpRequest | None = None) -> Address:
    """Under FIXTURELAB_URL. If nobody has set it, an address that a browser has reached us by over
    the network is better than a guess."""
    site = settings.SITE_URL
    is_guess = "FIXTURELAB_URL" not in os.environ or GUESSED in os.environ
    if is_guess and request and not is_loopback(used := request.build_absolute_uri("/")):
        site = used.rstrip("/")
    return Address(site, path, is_guess)
