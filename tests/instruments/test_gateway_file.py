"""`gateway.pyz`, on a Python that sees no installed package."""

import ast
import io
import json
import subprocess
import sys
import zipfile

import pytest

from instruments.gateway.simulator import SimulatedGauge
from instruments.services.packing import packed_gateway

BARE = [sys.executable, "-I", "-S"]
WITHOUT_POSIX = """
import runpy, sys
sys.modules.update(dict.fromkeys("termios fcntl pty resource tty serial".split()))
del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
"""


@pytest.fixture
def program(tmp_path):
    (tmp_path / "gateway.pyz").write_bytes(packed_gateway())
    return tmp_path / "gateway.pyz"


def test_anyone_may_download_it_with_its_libraries_licences(client, db):
    packed = zipfile.ZipFile(io.BytesIO(client.get("/gateway.pyz").content))
    assert b"Chris Liechti" in packed.read("serial/LICENSE.txt")
    assert b"MIT" in packed.read("tomli/LICENSE.txt")
    assert "instruments/gateway/simulator.py" not in packed.namelist()


def test_its_syntax_suits_the_last_python_for_windows_7(program):
    with zipfile.ZipFile(program) as packed:
        modules = [name for name in packed.namelist() if name.endswith(".py")]
        trees = [ast.parse(packed.read(name), name, feature_version=(3, 8)) for name in modules]
    assert len(trees) > 10


def test_it_parses_a_pipe_from_its_first_line_with_no_posix_module_and_no_pyserial(program):
    command = [*BARE, "-c", WITHOUT_POSIX, program, "parse", "--protocol", "plain"]
    done = subprocess.run(command, input=b"-23.456\n1 mm", capture_output=True, check=True)
    assert [json.loads(line)["value"] for line in done.stdout.splitlines()] == [-23.456, 1]


def test_it_sets_a_port_up_and_parses_it(program):
    gauge = SimulatedGauge("opto")
    command = [*BARE, program, "parse", "--protocol", "opto", "--device", gauge.device]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            assert b"is open" in process.stderr.readline()
            gauge.press(-1.25)
            assert json.loads(process.stdout.readline())["value"] == -1.25
        finally:
            process.kill()
