import pytest

from fixturelab.cli import network

pytestmark = pytest.mark.once
INTERFACES = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "eth0": "10.0.0.5", "wlan0": "10.1.0.7"}
ROUTES = "Iface\tDestination\tGateway\neth0\t0000000A\t00000000\nwlan0\t00000000\t0100010A\n"


def test_the_interface_with_the_default_route_is_chosen():
    assert network.classroom_address(INTERFACES, ROUTES) == "10.1.0.7"


def test_a_network_with_no_way_out_is_found_too():
    assert network.classroom_address(INTERFACES, "") == "10.0.0.5"


def test_loopback_and_bridges_are_no_classroom_network():
    assert network.classroom_address({"lo": "127.0.0.1", "docker0": "172.17.0.1"}, "") is None


def test_only_an_open_host_is_replaced(monkeypatch):
    monkeypatch.setattr(network, "_interfaces", lambda: {"eth0": "10.0.0.5"})
    assert network.guess_url("0.0.0.0", 8000) == "http://10.0.0.5:8000"
    assert network.guess_url("127.0.0.1", 81) == "http://127.0.0.1:81"
