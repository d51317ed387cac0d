"""Checking a page with axe."""

from axe_playwright_python.base import AXE_SCRIPT

# A rule's impact is fixed, so the lesser rules need not run; and only the faults leave the browser.
SERIOUS_FAULTS = """async () => {
    const lesser = axe._audit.rules.filter((rule) => ["minor", "moderate"].includes(rule.impact));
    const rules = Object.fromEntries(lesser.map((rule) => [rule.id, { enabled: false }]));
    const { violations } = await axe.run({ rules, resultTypes: ["violations"] });
    return violations
        .filter((fault) => ["serious", "critical"].includes(fault.impact))
        .map((fault) => [fault.id, fault.nodes[0].html.slice(0, 120)]);
}"""
IS_TOO_WIDE = "document.documentElement.scrollWidth > document.documentElement.clientWidth + 1"


def faults_of(page):
    page.evaluate(AXE_SCRIPT + ";null")
    return page.evaluate(SERIOUS_FAULTS) + ["wider than the screen"] * page.evaluate(IS_TOO_WIDE)
