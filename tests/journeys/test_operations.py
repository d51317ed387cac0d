"""Installing, deploying, backing up and restoring."""

import json
import os
import re
import subprocess
import sys
import zipfile
from contextlib import ExitStack
from pathlib import Path

import pytest
import yaml

from tests.support.services import wait_for
from tests.support.site import BIN, ROOT, direct, new_site
from tests.support.worksheets import EXAMPLES, TESTS

SEED = """
from instruments.services import claims
from instruments.services.ingest import find_sender, store_batch
from tests.support.classroom import *
from labs.services import sketches
room = Classroom()
room.give_passwords()
work, (bench, token) = room.assign()[0], room.bench()
claims.claim_bench(work, bench.code)
store_batch(find_sender(token), {"readings": [reading("a")]})
claims.take_reading(work, "sets.1.h1_max")
sketches.attach_sketch(work, picture(), 1)
hand_in(work, conclusion="Ёж"), room.accept(work)
print(json.dumps([room.instructor.username, PASSWORD]))
"""


def contents(backup):
    with zipfile.ZipFile(backup) as bundle:
        members = {name: bundle.read(name) for name in bundle.namelist() if name != "manifest.json"}
    # PostgreSQL orders the keys of JSON its own way.
    return {
        n: list(map(json.loads, d.splitlines())) if n.endswith(".jsonl") else d
        for n, d in members.items()
    }


def all_reports_done(site, client):
    return {
        report["status"] for report in client.get(f"{site.url}/api/v1/reports/").json()["results"]
    } == {"done"}


@pytest.mark.on_services
def test_a_backup_moves_a_running_site_whole_from_sqlite_to_postgresql(site, tmp_path):
    with new_site(tmp_path / "old", embedded=True) as old:
        login = old.start().python(SEED)
        client = old.signed_in(*login)
        wait_for(lambda: all_reports_done(old, client), pause=0.3)
        report = client.get(f"{old.url}/reports/2/").content
        old.run("backup", tmp_path / "old.zip")
    (tmp_path / "cut.zip").write_bytes((tmp_path / "old.zip").read_bytes()[:-900])
    assert "not a whole" in site.run("restore", tmp_path / "cut.zip", check=False).stderr
    site.run("restore", tmp_path / "old.zip")
    site.run("backup", tmp_path / "new.zip")
    assert contents(tmp_path / "new.zip") == contents(tmp_path / "old.zip")
    assert "already has accounts" in site.run("restore", tmp_path / "old.zip", check=False).stderr
    client = site.start().signed_in(*login)
    assert client.get(f"{site.url}/reports/2/").content == report
    created = client.post(
        f"{site.url}/courses/new/", {"title": "Новый", "time_zone": "UTC", "scale": "ten"}
    )
    assert created.url == f"{site.url}/courses/2/"


@pytest.mark.parametrize(
    "backup", sorted((TESTS / "backups").glob("*.zip")), ids=lambda path: path.name
)
def test_each_releases_backup_of_the_demo_still_opens(site, backup):
    site.run("restore", backup)
    found = site.python(
        "from tests.support.restored import open_everything; print(json.dumps(open_everything()))"
    )
    stored = contents(backup)
    assert found == {name: len(stored[f"tables/labs_{name}.jsonl"]) for name in found}
    assert min(found.values()) > 0


@pytest.mark.once
def test_the_deployment_check_is_clean_and_the_migrations_match_the_models(site):
    site.env["FIXTURELAB_URL"] = "https://lab.example.org"
    assert "no issues" in site.run("check", "--deploy", "--fail-level", "WARNING").stdout
    site.run("makemigrations", "--check", "--dry-run")


@pytest.mark.once
def test_installed_from_a_wheel_it_has_its_templates_static_files_and_russian(site, tmp_path):
    subprocess.run(
        [BIN / "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    (wheel,) = tmp_path.glob("*.whl")
    subprocess.run(
        [
            BIN / "pip",
            "install",
            "-q",
            "--no-deps",
            "--no-index",
            "--target",
            tmp_path / "lib",
            wheel,
        ],
        check=True,
    )
    # On PYTHONPATH it comes before the checkout; the dependencies are this environment's.
    site.env["PYTHONPATH"], site.command = (
        str(tmp_path / "lib"),
        [sys.executable, tmp_path / "lib" / "bin" / "fixturelab"],
    )
    assert zipfile.Path(wheel, "labs/catalog/v_block/locale/ru/LC_MESSAGES/django.mo").exists()
    assets = site.python(
        "from django.conf import settings; print(json.dumps(str(settings.ASSETS_DIR)))"
    )
    assert Path(assets).is_relative_to(tmp_path / "lib")
    student = site.start("--demo").signed_in(**site.demo["student"])
    assert "на призмах" in student.get(site.url).text
    for name in ("site.css", "labs/saving.js", "plotly/plotly.min.js", "fonts/LICENSE.txt"):
        assert student.get(f"{site.url}/static/{name}").status_code == 200
    site.run("report", EXAMPLES / "v-block.json", "-o", tmp_path / "report.pdf")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())


@pytest.mark.once
def test_the_compose_file_is_whole():
    services, dockerfile = COMPOSE["services"], (ROOT / "Dockerfile").read_text()
    for name, service in services.items():
        assert name == "migrate" or service["healthcheck"]["test"]
        assert set(service.get("depends_on", ())) <= set(services)
        assert {volume.partition(":")[0] for volume in service.get("volumes", ())} <= set(
            COMPOSE["volumes"]
        )
    assert [name for name, service in services.items() if "ports" in service] == ["web"]
    assert re.search("^USER fixturelab$", dockerfile, re.MULTILINE)
    assert yaml.safe_load(dockerfile.partition("\nCMD ")[2]) == services["web"]["command"]


@pytest.mark.on_services
def test_the_compose_files_own_commands_and_health_checks_work(site, tmp_path):
    def here(text):
        """A container's addresses, moved to this test's port and folder."""
        return re.sub(r"[\d.]+:8000", f"127.0.0.1:{site.port}", text).replace(
            "/tmp/", f"{tmp_path}/"
        )

    def command(words):
        return (
            ["sh", "-c", here(words[1])]
            if words[0] == "CMD-SHELL"
            else [here(w) for w in words if w != "CMD"]
        )

    services = COMPOSE["services"]
    environment = {
        k: here(re.sub(r"\$\{\w+:-(.*)\}", r"\1", v))
        for k, v in services["web"]["environment"].items()
    }
    environment = {k: v for k, v in environment.items() if "${" not in v} | site.env
    options = {
        "env": environment | {"PATH": f"{BIN}:{os.environ['PATH']}", "no_proxy": "*"},
        "cwd": tmp_path,
    }
    subprocess.run(
        command(services["migrate"]["command"]), check=True, capture_output=True, **options
    )
    with ExitStack() as stack:
        for name in ("web", "worker", "worker"):
            process = stack.enter_context(
                subprocess.Popen(command(services[name]["command"]), **options)
            )
            stack.callback(process.terminate)
        for name in ("web", "worker"):
            check = command(services[name]["healthcheck"]["test"])
            wait_for(
                lambda check=check: (
                    subprocess.run(check, capture_output=True, **options).returncode == 0
                ),
                pause=0.5,
            )
        assert direct().get(site.run("setup_link").stdout.split()[-1]).status_code == 200
        client = site.signed_in(*site.python(SEED))
        wait_for(lambda: all_reports_done(site, client), pause=0.3)
