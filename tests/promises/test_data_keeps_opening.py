"""A site as each release left it, upgraded in place and by restore."""

import json
import zipfile

import pytest

from tests.support.backups import BACKUPS, contents, losses
from tests.support.site import NO_WORKER, new_site

LOAD = "from fixturelab.backups import load_backup; load_backup({!r})"
OPEN = (
    "from tests.support.restored import open_everything; print(json.dumps(open_everything({!r})))"
)
IS_BEHIND = """
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
executor = MigrationExecutor(connection)
plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
print(json.dumps(bool(plan)))
"""
FROM_THE_FUTURE = """
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
MigrationRecorder(connection).record_applied("labs", "9999_future")
"""


@pytest.fixture
def site(tmp_path):
    with new_site(tmp_path, **NO_WORKER) as site:
        yield site


def assert_whole(site, backup):
    site.run("backup", site.folder / "after.zip")
    stored = contents(backup)
    assert losses(stored, contents(site.folder / "after.zip")) == []
    found = site.python(OPEN.format(str(backup)))
    assert found == {name: len(stored[f"tables/labs_{name}.jsonl"]) for name in found}
    assert min(found.values()) > 0


@pytest.mark.parametrize("backup", BACKUPS, ids=lambda path: path.stem)
def test_serve_backs_an_old_site_up_and_then_upgrades_it_whole(site, backup):
    is_behind = site.python(LOAD.format(str(backup)) + IS_BEHIND)
    site.start().stop()
    kept = list((site.folder / "data" / "backups").glob("before-upgrade-*.zip"))
    assert [contents(way_back) for way_back in kept] == [contents(backup)] * is_behind
    assert all(str(way_back) in site.log.read_text() for way_back in kept)
    assert_whole(site, backup)


@pytest.mark.parametrize("backup", BACKUPS, ids=lambda path: path.stem)
def test_a_backup_restores_whole_even_into_an_empty_site_of_this_release(site, backup):
    site.migrate().run("restore", backup)
    assert_whole(site, backup)


def test_a_newer_releases_data_is_refused(site, tmp_path):
    site.env["FIXTURELAB_LANGUAGE"] = "en"
    site.migrate().python(FROM_THE_FUTURE)
    for command in (["serve", "--port", str(site.port)], ["upgrade"], ["backup"]):
        refused = site.run(*command, check=False, timeout=120)
        assert refused.returncode == 1
        assert "newer release" in refused.stderr
        assert "labs.9999_future" in refused.stderr
        assert "Traceback" not in refused.stderr

    with zipfile.ZipFile(tmp_path / "newer.zip", "w") as bundle:
        manifest = {"format": 1, "migrations": [["labs", "9999_future"]]}
        bundle.writestr("manifest.json", json.dumps(manifest))
    assert "newer fixturelab" in site.run("restore", tmp_path / "newer.zip", check=False).stderr


@pytest.mark.once
def test_nothing_is_migrated_if_the_backup_cannot_be_made(site):
    site.python(LOAD.format(str(BACKUPS[0])))
    (site.folder / "data" / "backups").write_text("A file is in the folder's way.")
    assert "резервную копию" in site.run("upgrade", check=False).stderr
    assert "[ ] 0002" in site.run("showmigrations", "labs").stdout
