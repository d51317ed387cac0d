from queue import Empty

import pytest
from kombu import Connection
from sqlalchemy import event

from fixturelab.embedded_broker import QuietChannel

pytestmark = pytest.mark.once


def test_an_idle_worker_makes_no_query_yet_finds_each_message_at_once(settings, tmp_path):
    settings.BROKER_FILE = tmp_path / "broker.sqlite3"
    with Connection(f"sqla+sqlite:///{settings.BROKER_FILE}") as broker:
        sender, worker, queries = broker.default_channel, QuietChannel(broker.transport), []
        sender.queue_declare("jobs")
        event.listen(worker.session.bind, "after_cursor_execute", lambda *run: queries.append(run))
        for batch in ([1], [2, 3]):
            for number in batch:
                sender._put("jobs", {"job": number})
            assert [worker._get("jobs")["job"] for _number in batch] == batch
            for is_first in (True, False, False):
                queries.clear()
                with pytest.raises(Empty):
                    worker._get("jobs")
                assert bool(queries) == is_first
