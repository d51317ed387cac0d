"""`python -m tests.support.services COMMAND…` runs a command with DATABASE_URL and REDIS_URL set.

It uses the PostgreSQL and Redis that are running, or else starts throwaway ones.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import redis

USUAL_POSTGRES, USUAL_REDIS = (
    "postgresql://postgres@127.0.0.1:5432/postgres",
    "redis://127.0.0.1:6379/0",
)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition, seconds=60, pause=0.05):
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(pause)
    return value


def _postgres_serves(url):
    try:
        with psycopg.connect(url, connect_timeout=2) as connection:
            query = "SELECT rolcreatedb OR rolsuper FROM pg_roles WHERE rolname = current_user"
            return connection.execute(query).fetchone()[0]
    except psycopg.OperationalError:
        return False


def _redis_serves(url):
    try:
        return redis.Redis.from_url(url, socket_connect_timeout=2).ping()
    except redis.RedisError:
        return False


@contextmanager
def _running(command, is_ready, stop=signal.SIGTERM, **options):
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options
    ) as server:
        try:
            wait_for(is_ready)
            yield
        finally:
            server.send_signal(stop)


@contextmanager
def throwaway_redis(port=None):
    port = port or free_port()
    url = f"redis://127.0.0.1:{port}/0"
    with _running(
        ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""],
        lambda: _redis_serves(url),
    ):
        yield url


@contextmanager
def throwaway_postgres():
    with restartable_postgres() as (url, _restart):
        yield url


@contextmanager
def restartable_postgres():
    initdb = Path(
        shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    ).resolve()
    port = free_port()
    url = f"postgresql://postgres@127.0.0.1:{port}/postgres"
    with tempfile.TemporaryDirectory() as folder:
        # PostgreSQL refuses to run as root.
        options = {"cwd": folder} | ({"user": "nobody"} if os.geteuid() == 0 else {})
        if "user" in options:
            shutil.chown(folder, "nobody")
        create = [
            initdb,
            "-D",
            folder,
            "-U",
            "postgres",
            "-A",
            "trust",
            "-E",
            "UTF8",
            "--locale=C.UTF-8",
        ]
        subprocess.run(create, check=True, capture_output=True, **options)
        command = [initdb.with_name("postgres"), "-D", folder, "-p", str(port), "-k", folder]
        with ExitStack() as running:

            def restart():
                running.close()
                # SIGINT is its fast shutdown, which does not wait for clients to leave.
                running.enter_context(
                    _running(command, lambda: _postgres_serves(url), signal.SIGINT, **options)
                )

            restart()
            yield url, restart


@contextmanager
def own_database():
    """A new, empty database on the server of DATABASE_URL."""
    server, name = os.environ["DATABASE_URL"], f"fixturelab_test_{uuid.uuid4().hex[:8]}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} ENCODING 'UTF8' TEMPLATE template0")
        try:
            yield urlsplit(server)._replace(path=f"/{name}").geturl()
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


def forget_keys(prefix):
    client = redis.Redis.from_url(os.environ["REDIS_URL"])
    for key in client.scan_iter(f"{prefix}*"):
        client.delete(key)


def main(command):
    with ExitStack() as stack:
        database, broker = (
            os.environ.get("DATABASE_URL", USUAL_POSTGRES),
            os.environ.get("REDIS_URL", USUAL_REDIS),
        )
        os.environ["DATABASE_URL"] = (
            database if _postgres_serves(database) else stack.enter_context(throwaway_postgres())
        )
        os.environ["REDIS_URL"] = (
            broker if _redis_serves(broker) else stack.enter_context(throwaway_redis())
        )
        return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
