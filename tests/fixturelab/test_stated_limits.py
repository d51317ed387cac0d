"""Each stated limit refuses, with its reason, in a process that is short of memory and CPU time."""

import io
import json
import resource
import zipfile

import pytest
from openpyxl import Workbook

from tests.support.classroom import picture, reading
from tests.support.site import NO_WORKER, direct, new_site
from tests.support.worksheets import example

pytestmark = pytest.mark.once
MEGABYTE = 2**20
SEED = """
from tests.support.classroom import *
room = Classroom(students=1)
room.give_passwords()
print(json.dumps([room.assign("gauge-position")[0].student.username, PASSWORD, room.bench()[1]]))
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with new_site(
        tmp_path_factory.mktemp("site"),
        FIXTURELAB_LANGUAGE="en",
        OPENBLAS_NUM_THREADS="1",
        **NO_WORKER,
    ) as site:
        site.command = ["prlimit", f"--data={400 * MEGABYTE}", *site.command]
        yield site


def bomb():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as bundle:
        bundle.writestr("xl/sharedStrings.xml", b" " * 60 * MEGABYTE)
    return file.getvalue()


def far_cell():
    book, file = Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(file)
    return file.getvalue()


def worksheet(lab, table, rows):
    return json.dumps({"lab": lab, "inputs": example(lab)["inputs"] | {table: rows}}).encode()


TABLE = ["read-table", "gauge-position", "parts"]
FILES = {
    "rows of a worksheet": (
        ["check"],
        lambda: worksheet("v-block", "sets", [{}] * 10**6),
        "500 rows",
    ),
    "readings of a cell": (
        ["check"],
        lambda: worksheet("clamping", "chuck", [{"readings_11": [1] * 10**6}]),
        "10000 readings",
    ),
    "readings as text": (
        ["check"],
        lambda: worksheet("clamping", "chuck", [{"readings_11": "1 " * 4_000_000}]),
        "10000 readings",
    ),
    "rows of a file": (TABLE, lambda: b"delta;reading\n" + b"0;1\n" * 2 * 10**6, "500 rows"),
    "columns of a file": (TABLE, lambda: b";" * 9 * MEGABYTE, "too long"),
    "size of a file": (TABLE, lambda: b"0" * (10 * MEGABYTE + 1), "10 MB"),
    "unpacked size": (TABLE, bomb, "50 MB"),
    "a far cell": (TABLE, far_cell, "too large"),
    "rows of a roster": (
        ["import-roster", "--dry-run"],
        lambda: b"Sample Jo\n" * 10**6,
        "500 rows",
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_a_command_refuses_a_file_past_a_limit(site, name, tmp_path):
    arguments, content, reason = FILES[name]
    (tmp_path / "file").write_bytes(content())
    short_of_time = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_CPU, (15, 15))}
    done = site.run(*arguments, tmp_path / "file", check=False, **short_of_time)
    assert (done.returncode, reason in done.stderr) == (2, True), done.stderr[-300:]


def test_the_server_refuses_a_request_past_a_limit_and_goes_on(site):
    username, password, token = site.start().python(SEED)
    student = site.signed_in(username, password)
    student.headers["Accept"] = "application/json"
    uploads = [
        ("sketches", b"0" * (20 * MEGABYTE + 1), "20 MB"),
        ("sketches", picture((12000, 12000), mode="1").read(), "too many pixels"),
        ("tables/parts/file", b"0" * (10 * MEGABYTE + 1), "10 MB"),
        ("tables/parts/file", far_cell(), "too large"),
    ]
    for place, content, reason in uploads:
        assert (
            reason
            in student.post(f"{site.url}/work/1/{place}/", files={"file": content}).json()["detail"]
        )
    assert (
        "500 rows"
        in student.post(f"{site.url}/work/1/tables/parts/rows/", {"count": 500}).json()["detail"]
    )
    for count, reason in ((1001, "1000 readings"), (50_000, "4 MB")):
        batch, headers = {"readings": [reading("a")] * count}, {"Authorization": f"Bearer {token}"}
        assert (
            reason
            in direct()
            .post(f"{site.url}/api/v1/readings/", json=batch, headers=headers)
            .json()["detail"]
        )
    assert site.is_up()
