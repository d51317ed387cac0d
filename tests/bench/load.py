"""A class saving every three seconds and all submitting within one minute, on `fixturelab serve`."""

import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from random import Random

from tests.bench.tools import Caller, temporary_site

PAUSE, SAVES = 3, 20
SEED = """
from django.db import transaction
from fixturelab import samples
from tests.support.classroom import *
with transaction.atomic():
    works = Classroom(students={count}).assign(variants=True)
    for work in works:
        measure(work), samples.calculate(work), samples.write_up(work)
    print(json.dumps([(work.pk, Browser(work.student).cookies["sessionid"].value) for work in works]))
"""
STORED = """
from labs.models import Submission
print(json.dumps([s.cells["text.explanation"] for s in Submission.objects.order_by("work")]))
"""


def timed_save(call, work, path, version):
    start = time.perf_counter()
    call.save(work, path, str(version), version)
    return time.perf_counter() - start


def p95(times):
    return statistics.quantiles(times, n=20)[-1]


def run_class(count, embedded):
    with temporary_site(embedded=embedded) as site:
        students = sorted(site.start().python(SEED.format(count=count)))
        idle = []
        for work, session in students[:60]:
            time.sleep(0.05)
            call = Caller(site, session)
            call("/healthz")
            idle.append(timed_save(call, work, "sets.1.eps_h3", 0))
        random, start = Random(1), time.monotonic() + 1
        # Everyone saves for half a minute; then the submissions are spread over the next minute.
        plans = [
            (random.uniform(0, PAUSE), SAVES // 2 + random.randrange(SAVES))
            for _student in students
        ]

        def sit(student, plan):
            (work, session), (offset, saves), times = student, plan, []
            call = Caller(site, session)
            for version in range(saves):
                time.sleep(max(0, start + offset + PAUSE * version - time.monotonic()))
                times.append(timed_save(call, work, "text.explanation", version))
            call(f"/work/{work}/submit/", {})
            return times

        with ThreadPoolExecutor(count) as pool:
            busy = [seconds for times in pool.map(sit, students, plans) for seconds in times]
        assert site.python(STORED) == [str(saves - 1) for _offset, saves in plans], (
            "a value was lost"
        )
        assert "Traceback" not in site.log.read_text()
    return p95(busy), p95(idle)


def measure():
    for count, database in ((300, "PostgreSQL"), (60, "SQLite")):
        busy, idle = run_class(count, embedded=database == "SQLite")
        yield (
            f"{count} students on {database}, no error, nothing lost: p95 of a save ({1000 * busy:.0f} ms)",
            busy / idle,
            10,
        )
