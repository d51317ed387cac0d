"""Installing, deploying, backing up and restoring."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.support.backups import contents
from tests.support.seeded import SEED, all_reports_done
from tests.support.services import wait_for
from tests.support.site import BIN, NO_WORKER, ROOT, new_site
from tests.support.worksheets import EXAMPLES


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
    site.env["PYTHONPATH"] = os.pathsep.join([str(tmp_path / "lib"), site.env["PYTHONPATH"]])
    site.command = [sys.executable, tmp_path / "lib" / "bin" / "fixturelab"]
    assert zipfile.Path(wheel, "labs/catalog/v_block/locale/ru/LC_MESSAGES/django.mo").exists()
    assert zipfile.Path(wheel, "fixturelab/docs/ru/marking.md").exists()
    site.env |= NO_WORKER
    assets = site.python(
        "from django.conf import settings; print(json.dumps(str(settings.ASSETS_DIR)))"
    )
    assert Path(assets).is_relative_to(tmp_path / "lib")
    student = site.start("--demo", from_nothing=True).signed_in(**site.demo["student"])
    assert "на призмах" in student.get(site.url).text
    for name in ("site.css", "labs/saving.js", "plotly/plotly.min.js", "fonts/LICENSE.txt"):
        assert student.get(f"{site.url}/static/{name}").status_code == 200
    styles = re.search(r"/static/\w+/site\.css", student.get(site.url).text)[0]
    assert "FormulaSerif" in student.get(site.url + styles).text
    site.run("report", EXAMPLES / "v-block.json", "-o", tmp_path / "report.pdf")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
