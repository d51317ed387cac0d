"""The compose file, and its commands run without containers."""

import os
import re
import subprocess
from contextlib import ExitStack

import pytest
import yaml

from tests.support.seeded import SEED, all_reports_done
from tests.support.services import wait_for
from tests.support.site import BIN, ROOT, direct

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


def documented_settings():
    section = (ROOT / "docs/operations.md").read_text().split("## Settings")[1].split("\n## ")[0]
    cells = [line.split("|")[1] for line in section.splitlines() if line.startswith("| `")]
    return set(re.findall(r"`(\w+)`", " ".join(cells)))


@pytest.mark.once
def test_one_service_builds_the_image_and_the_others_wait_for_it():
    ours = {n: s for n, s in COMPOSE["services"].items() if s["image"] == "fixturelab"}
    assert [name for name, service in ours.items() if "build" in service] == ["migrate"]
    assert ours.pop("migrate")["command"] == ["fixturelab", "upgrade"]
    for service in ours.values():
        assert ("migrate" in service["depends_on"], service["restart"]) == (True, "unless-stopped")


@pytest.mark.once
@pytest.mark.parametrize("service", ["migrate", "web", "worker"])
def test_every_documented_setting_is_passed_on(service):
    given = COMPOSE["services"][service]["environment"]
    passed = {name for name, value in given.items() if value.startswith(f"${{{name}:")}
    assert documented_settings() - passed == {"FIXTURELAB_DATA"}


@pytest.mark.once
def test_an_empty_setting_means_its_default(site):
    code = """
from django.conf import settings
print(json.dumps({name: str(getattr(settings, name)) for name in dir(settings) if name.isupper()}))
"""
    unset = site.python(code)
    site.env = dict.fromkeys(documented_settings(), "") | site.env
    assert site.python(code) == unset
