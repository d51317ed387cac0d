"""Phones that leave the Wi-Fi in the middle of a request, against a real server."""

import os
import socket
import subprocess
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPResponse

import pytest

from fixturelab.middleware import LARGEST_REQUEST
from tests.support.services import wait_for
from tests.support.site import BIN, direct, new_site

pytestmark = pytest.mark.once
CROWD, ARCHIVE_BYTES = 40, 40 * 2**20
SEED = f"""
from django.core.files.base import ContentFile
from reports.models import Archive
from tests.support.classroom import *
room = Classroom(students=1)
room.give_passwords()
archive = Archive(group=room.group, ordered_by=room.instructor, status="done")
archive.file.save("reports.zip", ContentFile(bytes({ARCHIVE_BYTES})))
from django.urls import reverse
print(json.dumps([room.instructor.username, PASSWORD, reverse("archive", args=[1]) + "file/"]))
"""
IMPATIENT = """
from fixturelab.gunicorn import *
from fixturelab.web import connections
connections.QUIET_SECONDS, connections.MOST_SPOOLED = 6, 2**20
"""


def running(site, stack, config):
    command = [BIN / "gunicorn", "fixturelab.wsgi", f"--config={config}", "--workers=1"]
    process = stack.enter_context(
        subprocess.Popen([*command, f"--bind=127.0.0.1:{site.port}"], env=site.env, cwd=site.folder)
    )
    stack.callback(process.terminate)
    wait_for(site.is_up)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """The container's own command."""
    with new_site(tmp_path_factory.mktemp("site")) as site, ExitStack() as stack:
        site.run("migrate")
        *login, site.archive = site.python(SEED)
        running(site, stack, "python:fixturelab.gunicorn")
        site.client = site.signed_in(*login)
        yield site


def begun(site, text):
    client = socket.socket()
    client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    client.settimeout(30)
    client.connect(("127.0.0.1", site.port))
    client.sendall(text.encode())
    return client


def head(site, line, *headers):
    cookies = "; ".join(f"{name}={value}" for name, value in site.client.cookies.items())
    return "\r\n".join(
        [f"{line} HTTP/1.1", "Host: localhost", f"Cookie: {cookies}", *headers, "\r\n"]
    )


def stalls(site):
    form = "Content-Type: multipart/form-data; boundary=b"
    return {
        "headers": "POST /login/ HTTP/1.1\r\nHost: loc",
        "upload": head(site, "POST /courses/new/", form, "Content-Length: 9000000") + "--b\r\n",
        "chunks": head(site, "POST /login/", form, "Transfer-Encoding: chunked") + "ff\r\n--b",
        "archive": head(site, f"GET {site.archive}"),
        "static": head(site, "GET /static/plotly/plotly.min.js") * 5,
    }


@pytest.mark.parametrize("kind", ["headers", "upload", "chunks", "archive", "static"])
def test_forty_stalled_clients_hold_up_nobodys_save(server, kind):
    with ExitStack() as stack:
        for _ in range(CROWD):
            stack.enter_context(begun(server, stalls(server)[kind]))
        course = {"title": kind, "time_zone": "UTC", "scale": "ten"}
        saved = server.client.post(
            f"{server.url}/courses/new/", course, timeout=20, allow_redirects=False
        )
        assert saved.status_code == 302


def test_a_large_archive_arrives_whole(server):
    assert server.client.get(server.url + server.archive).content == bytes(ARCHIVE_BYTES)


@pytest.mark.parametrize("chunked", [False, True])
def test_a_body_that_is_too_large_is_refused_in_the_users_language(server, chunked):
    body = bytes(LARGEST_REQUEST + 9 * 2**20)
    answer = direct().post(f"{server.url}/login/", iter([body]) if chunked else body)
    assert (answer.status_code, "20 МБ" in answer.text) == (413, True)


def test_a_body_announced_as_too_large_is_refused_before_it_is_sent(server):
    announcement = head(
        server, "POST /login/", "Content-Length: 9999999999", "Expect: 100-continue"
    )
    with begun(server, announcement) as client:
        assert client.recv(12) == b"HTTP/1.1 413"


def test_one_connection_serves_many_requests_and_head_has_no_body(server):
    with closing(HTTPConnection("127.0.0.1", server.port)) as client:
        client.connect()
        first = client.sock
        for _ in range(3):
            client.request("GET", "/healthz")
            assert (client.getresponse().read(), client.sock) == (b"ok\n", first)
    with begun(server, head(server, "HEAD /healthz", "Connection: close")) as client:
        assert client.makefile("rb").read().endswith(b"\r\n\r\n")


def is_dropped(client):
    """Whether the server has let go of its end, seen without reading from it."""
    ends = [f"0100007F:{port:04X}" for _, port in (client.getpeername(), client.getsockname())]
    with open("/proc/net/tcp") as table:
        return not any(line.split()[1:4] == [*ends, "01"] for line in table)


def test_quiet_clients_are_dropped_and_the_quietest_first_when_uploads_fill_the_disk(
    server, tmp_path
):
    (tmp_path / "impatient.py").write_text(IMPATIENT)
    with (
        new_site(tmp_path, FIXTURELAB_DATA=server.env["FIXTURELAB_DATA"]) as site,
        ExitStack() as stack,
    ):
        running(site, stack, tmp_path / "impatient.py")
        quiet = [stack.enter_context(begun(site, text)) for text in stalls(server).values()]
        upload = head(server, "POST /login/", "Content-Length: 700001")
        older, newer = (stack.enter_context(begun(site, upload)) for _ in range(2))
        older.sendall(os.urandom(700_000))
        assert site.is_up()
        newer.sendall(os.urandom(700_000))
        wait_for(lambda: is_dropped(older))
        newer.sendall(b".")
        answer = HTTPResponse(newer)
        answer.begin()
        assert answer.status == 403
        wait_for(lambda: all(map(is_dropped, quiet)), 30, pause=0.3)
