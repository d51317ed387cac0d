"""Storing readings, against a bare view that inserts one row."""

from tests.bench.tools import Caller, medians, web_server
from tests.support.classroom import reading

SEED = "from tests.support.classroom import *; print(json.dumps(Classroom().bench()[1]))"


def measure():
    with web_server() as site:
        call = Caller(site, token=site.python(SEED))
        bare, single, batch = medians(
            300,
            lambda n: call("/bare/insert/", reading(str(n))),
            lambda n: call("/api/v1/readings/", {"readings": [reading(str(n))]}),
            lambda n: call(
                "/api/v1/readings/", {"readings": [reading(f"{n}.{i}") for i in range(100)]}
            ),
        )
    return [
        (f"a single post (the bare view: {1000 * bare:.1f} ms)", single / bare, 2),
        (
            f"a batch of 100 over a single post: {100 * single / batch:.0f} times the rate",
            batch / single,
            5,
        ),
    ]
