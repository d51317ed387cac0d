"""The address that goes onto paper and into a gateway's file."""

import pytest
import segno
from django.urls import reverse

from labs import addresses
from tests.support.classroom import Browser

pytestmark = pytest.mark.once
WARNING = 'class="notice warning no-print"'


@pytest.fixture
def printed(room, settings):
    """The slips, the sticker and the gateway's file, as a browser at some host gets them."""
    settings.ALLOWED_HOSTS = ["*"]
    bench, browser = room.bench()[0], Browser(room.instructor)

    def pages(host, address):
        browser.defaults["HTTP_HOST"] = host
        slips = browser.send("group-slips", room.group.pk)
        sticker = browser.get(reverse("bench-sticker", args=[bench.pk]))
        token = browser.send("bench-gateways", bench.pk, name="Шлюз")
        card = slips.context["cards"][0]
        assert f"{address}/code/" in slips.text
        assert card["qr"] == segno.make(f"{address}/code/?code={card['code']}").svg_data_uri(
            scale=3
        )
        assert sticker.context["qr"] == segno.make(f"{address}/b/{bench.code}/").svg_data_uri(
            scale=6
        )
        assert f'server = "{address}"' in token.text
        return slips.text, sticker.text, token.text

    return pages


def test_the_set_address_is_printed_and_not_the_browsers(printed, settings):
    settings.SITE_URL = "http://labs.example.edu:8000"
    for host in ("localhost:8000", "other.example.edu"):
        assert not any("FIXTURELAB_URL" in page for page in printed(host, settings.SITE_URL))


def test_a_loopback_address_comes_with_a_warning_that_is_not_printed(printed, settings):
    settings.SITE_URL = "http://127.0.0.1:8000"
    for page in printed("labs.example.edu", settings.SITE_URL):
        assert WARNING in page
        assert "FIXTURELAB_URL" in page


def test_with_none_set_the_browsers_address_is_the_best_there_is(printed, settings, monkeypatch):
    monkeypatch.delenv("FIXTURELAB_URL")
    settings.SITE_URL = "https://localhost"
    for page in printed("labs.example.edu", "http://labs.example.edu"):
        assert "FIXTURELAB_URL" in page
        assert WARNING not in page
    assert all(WARNING in page for page in printed("localhost", "https://localhost"))


def test_a_guess_gives_way_only_to_an_address_that_works_on_the_network(
    printed, settings, monkeypatch
):
    monkeypatch.setenv(addresses.GUESSED, "1")
    settings.SITE_URL = "http://192.0.2.10:8000"
    assert all("FIXTURELAB_URL" in page for page in printed("localhost", settings.SITE_URL))
    printed("labs.example.edu", "http://labs.example.edu")
    assert addresses.public_address().url == settings.SITE_URL


@pytest.mark.parametrize(
    "host",
    ["localhost", "LOCALHOST.", "a.localhost", "127.8.0.1", "127.1", "[::1]", "0.0.0.0", "[::]",
     "[::ffff:127.0.0.1]"],
)  # fmt: skip
def test_loopback_is_known_in_each_spelling(host):
    assert addresses.is_loopback(f"http://{host}:8000")


@pytest.mark.parametrize(
    "host", ["192.0.2.127", "127.example.edu", "localhost.by", "[2001:db8::1]"]
)
def test_other_addresses_are_not_loopback(host):
    assert not addresses.is_loopback(f"http://{host}")
