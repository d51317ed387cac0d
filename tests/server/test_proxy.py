"""Whose address the lockout counts."""

from ipaddress import ip_network

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.test import Client

from fixturelab.web.proxies import networks
from tests.support.classroom import PASSWORD

PROXY, PHONE, STRANGER = "127.0.0.1", "192.0.2.7", "198.51.100.9"


@pytest.fixture
def signs_in(room, settings):
    room.give_passwords()
    settings.PROXIES = networks("127.0.0.1, 172.16.0.0/12")

    def attempt(peer, forwarded, password=PASSWORD):
        form = {"username": room.instructor.username, "password": password}
        headers = {"X-Forwarded-For": forwarded} if forwarded else {}
        return Client(REMOTE_ADDR=peer).post("/login/", form, headers=headers).status_code == 302

    return attempt


@pytest.mark.parametrize("proxy", [PROXY, "172.18.0.1", "::ffff:127.0.0.1"])
def test_behind_the_proxy_a_stranger_locks_out_only_their_own_address(signs_in, proxy):
    for guess in range(8):
        signs_in(proxy, f"203.0.113.{guess}, {STRANGER}", "wrong")
    assert (signs_in(proxy, STRANGER), signs_in(proxy, PHONE)) == (False, True)


def test_a_client_that_connects_directly_cannot_name_its_own_address(signs_in):
    for guess in range(8):
        signs_in(STRANGER, f"203.0.113.{guess}", "wrong")
    assert (signs_in(STRANGER, PHONE), signs_in(PHONE, None)) == (False, True)


def test_a_proxy_that_is_not_named_is_not_believed_since_it_may_pass_on_anything(
    signs_in, settings
):
    settings.PROXIES = []
    for guess in range(8):
        signs_in(PROXY, f"203.0.113.{guess}", "wrong")
    assert not signs_in(PROXY, PHONE)


@pytest.mark.parametrize("forwarded", [None, "unknown", "192.0.2.7,"])
def test_a_proxy_that_names_no_client_still_lets_people_in(signs_in, forwarded):
    assert signs_in(PROXY, forwarded)


def test_a_mistyped_proxy_is_named():
    assert networks("::1") == [ip_network("::1")]
    with pytest.raises(ImproperlyConfigured, match=r"FIXTURELAB_PROXIES.*nginx"):
        networks("127.0.0.1 nginx")
