"""Saving, checking and opening a worksheet, against a bare signed-in view that updates one row."""

from tests.bench.tools import Caller, medians, web_server

SEED = """
from fixturelab import samples
from tests.support.classroom import *
room = Classroom(students=1)
(work,) = room.assign("clamping", checks=100)
measure(work), samples.calculate(work), samples.write_up(work)
print(json.dumps(Browser(work.student).cookies["sessionid"].value))
"""


def measure():
    with web_server() as site:
        call = Caller(site, site.python(SEED))
        # Each check follows a save, so that it is a new one and is stored.
        bare, save, check, page = medians(
            90,
            lambda n: call("/bare/update/", n),
            lambda n: call.save(1, "chuck.1.W", f"68,{n:02}", n + 1),
            lambda n: call("/work/1/check/", {}),
            lambda n: call("/work/1/"),
        )
    return [
        (f"saving a cell (the bare view: {1000 * bare:.1f} ms)", save / bare, 2),
        ("checking clamping, the largest lab", check / bare, 6),
        ("opening its worksheet, filled in and marked", page / bare, 10),
    ]
