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
