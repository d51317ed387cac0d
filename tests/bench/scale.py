"""A course of 3,000 students against one of 300, in groups of 30, each on a database of its own."""

from functools import partial

from tests.bench.tools import Caller, medians, web_server


def inside(site, call):
    return site.python(f"from tests.bench.big_course import *; print(json.dumps({call}))")


def visit(call, url, _round):
    call(url)


def planning_pages():
    with web_server() as small, web_server() as large:
        seeds = {small: inside(small, "plan_term(300)"), large: inside(large, "plan_term(3000)")}
        callers = [(Caller(site, seed["session"]), seed) for site, seed in seeds.items()]
        for page in ("/courses/1/plan/", "/courses/1/today/", "/groups/{group}/grades/"):
            visits = [partial(visit, call, page.format(**seed)) for call, seed in callers]
            few, many = medians(30, *visits)
            yield f"ten labs in rotation: {page} ({1000 * many:.0f} ms)", many / few, 1.5


def measure():
    yield from planning_pages()
    with web_server() as small, web_server() as large:
        sites = {small: inside(small, "build(300)"), large: inside(large, "build(3000)")}
        for job in ("copy flags", "archives", "gradebook export"):
            (time, memory), (more_time, more_memory) = (
                inside(site, f"run({job!r})") for site in sites
            )
            yield f"{job} for the whole course: time ({more_time:.1f} s)", more_time / time, 11
            yield f"{job}: peak memory", more_memory / memory, 1.1
        callers = [(Caller(site, seed["session"]), seed) for site, seed in sites.items()]
        for page in ("/review/", "/review/1/", "/groups/{group}/grades/"):
            visits = [partial(visit, call, page.format(**seed)) for call, seed in callers]
            few, many = medians(40, *visits)
            yield f"the page {page} ({1000 * many:.0f} ms)", many / few, 1.5
