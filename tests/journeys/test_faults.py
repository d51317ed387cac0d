"""Killing things, and finding that nothing was lost."""

import os
import signal
import sqlite3
import subprocess
import time
from contextlib import closing
from pathlib import Path
from random import Random

import pytest

from instruments.gateway.simulator import SimulatedGauge
from tests.support.services import free_port, throwaway_redis, wait_for
from tests.support.site import NO_WORKER, new_site

READINGS, ROUNDS = 2000, 10
STORED_VALUES = """
from instruments.models import Reading
print(json.dumps([float(reading.value) for reading in Reading.objects.order_by("pk")]))
"""
READY_TO_SUBMIT = """
from fixturelab import samples
from tests.support.classroom import Classroom, measure
room = Classroom(students=1)
room.give_passwords()
(work,) = room.assign("clamping")
measure(work), samples.calculate(work), samples.write_up(work)
print(json.dumps([work.student.username, "sample-password"]))
"""


def report_status(site, student):
    return student.get(f"{site.url}/api/v1/reports/1/").json()["status"]


def test_two_thousand_readings_are_each_stored_once_while_server_and_gateway_are_killed(
    site, tmp_path
):
    site.env |= NO_WORKER
    token = site.start().python(
        "from tests.support.classroom import *; print(json.dumps(Classroom().bench()[1]))"
    )
    gauge, log, random = SimulatedGauge("plain"), tmp_path / "gateway.log", Random(5)
    port = f'[[port]]\ndevice = "{gauge.device}"\nprotocol = "plain"\nchannel = "dial"\nunit = "mm"'
    (tmp_path / "gateway.toml").write_text(f'server = "{site.url}"\ntoken = "{token}"\n{port}')

    def start_gateway():
        opened = log.read_text().count("is open") if log.exists() else 0
        process = subprocess.Popen(
            [*site.command, "gateway", "run"], cwd=tmp_path, stderr=log.open("a")
        )
        wait_for(lambda: log.read_text().count("is open") > opened)
        return process

    def spool_is_empty():
        with closing(sqlite3.connect(tmp_path / "gateway.spool")) as spool:
            return spool.execute("SELECT count(*) FROM reading").fetchone() == (0,)

    gateway, size = start_gateway(), READINGS // ROUNDS
    try:
        for first in range(0, READINGS, size):
            server_dies_at = first + random.randrange(2 * size)
            for value in range(first, first + size):
                gauge.press(value)
                time.sleep(0.002)
                if value == server_dies_at:
                    site.process.kill()
            # A line still in the cable when the gateway dies was never read, so it is waited for.
            wait_for(lambda last=value: f"dial: {last}.000" in log.read_text(), pause=0.001)
            gateway.kill(), gateway.wait()
            if site.process.poll() is not None:
                site.stop(), site.start()
            gateway = start_gateway()
        wait_for(spool_is_empty)
    finally:
        gateway.kill()
    assert site.python(STORED_VALUES) == list(range(READINGS))
    assert site.log.read_text().count("fixturelab работает") > 1


def test_a_report_lost_to_a_killed_worker_is_made_again_and_children_die_with_the_server(site):
    student = site.start().signed_in(*site.python(READY_TO_SUBMIT))
    assert student.post(f"{site.url}/work/1/submit/").status_code == 200
    wait_for(lambda: report_status(site, student) == "running", pause=0.2)
    os.kill(site.worker_pid(), signal.SIGKILL)
    wait_for(lambda: report_status(site, student) == "done", 120, pause=1)
    assert (
        site.python("from reports.models import Report; print(Report.objects.get().attempts)") == 2
    )

    orphans = [Path(f"/proc/{pid}/cmdline") for pid in site.children()]
    site.stop(kill=True)
    wait_for(lambda: not any(orphan.exists() and orphan.read_text() for orphan in orphans))


@pytest.mark.on_services
def test_a_submission_succeeds_with_the_broker_down_and_its_report_follows(tmp_path):
    port = free_port()
    with new_site(tmp_path, REDIS_URL=f"redis://127.0.0.1:{port}/0") as site:
        student = site.start().signed_in(*site.python(READY_TO_SUBMIT))
        assert student.post(f"{site.url}/work/1/submit/", timeout=30).status_code == 200
        assert report_status(site, student) == "queued"
        with throwaway_redis(port):
            wait_for(lambda: report_status(site, student) == "done", 120, pause=0.5)
