"""A small course for a running site: `site.python(SEED)` gives its instructor's login."""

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


def all_reports_done(site, client):
    return {
        report["status"] for report in client.get(f"{site.url}/api/v1/reports/").json()["results"]
    } == {"done"}
