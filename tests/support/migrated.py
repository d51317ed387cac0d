"""A database that is migrated once, for each test site and pytest worker to copy."""

import fcntl
import hashlib
import os
import shutil
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

from tests.support.services import own_database

ROOT = Path(__file__).parent.parent.parent


@contextmanager
def room_for_templates():
    """The pytest workers find it through the environment."""
    with ExitStack() as stack:
        os.environ["TEST_TEMPLATES"] = stack.enter_context(tempfile.TemporaryDirectory())
        if os.environ.get("DATABASE_URL"):
            os.environ["TEST_TEMPLATE_URL"] = stack.enter_context(own_database())
        yield


def _migrated_folder(folder, **environment):
    from tests.support.site import Site

    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (folder / "done").exists():
            Site(folder, **environment).run("migrate", "--skip-checks")
            (folder / "done").touch()
    return folder


def _database_name(url):
    return urlsplit(url).path.lstrip("/")


def postgres_template():
    url = os.environ["TEST_TEMPLATE_URL"]
    _migrated_folder(Path(os.environ["TEST_TEMPLATES"], "postgres"), DATABASE_URL=url)
    return _database_name(url)


def _sqlite_template():
    """Kept from run to run, for as long as the migrations and the dependencies stay the same."""
    sources = [ROOT / "requirements.txt", *sorted(ROOT.glob("*/migrations/*.py"))]
    digest = hashlib.sha256(b"".join(file.read_bytes() for file in sources)).hexdigest()[:16]
    return _migrated_folder(ROOT / ".migrated_cache" / digest) / "data" / "db.sqlite3"


def fill_sqlite(file):
    """A database that is already there is left alone."""
    if not file.exists():
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        shutil.copyfile(_sqlite_template(), file)


def fill_postgres(url):
    """A database that already has tables is left alone."""
    with psycopg.connect(url) as connection:
        if connection.execute("SELECT 1 FROM pg_tables WHERE schemaname = 'public'").fetchone():
            return
    name, template = _database_name(url), postgres_template()
    with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as connection:
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
        connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
