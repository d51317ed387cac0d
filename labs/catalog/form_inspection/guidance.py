"""What each kind of parameter wants in its box of readings, said beside the box."""

from django.utils.translation import gettext_lazy as _

from labs.worksheet.display import Words

ROUND_A_TURN = _(
    "A section to a line: equal steps round one full turn, without repeating the first reading."
)
RULES: dict[str, Words] = {
    "cylindricity": _(
        "Two or more sections, one to a line, each with the same equal steps round one full turn."
    ),
    "flatness": _("Two or more equally long lines, as the points lie on an even grid."),
    "profile": _(
        "Exactly two equally long lines, one for each generatrix. Both grow outward from the axis."
    ),
    **dict.fromkeys(
        ["straightness", "profile-diameters", "parallelism", "perpendicularity", "symmetry"],
        _("A pass to a line: equal steps from one end of the surface to the other."),
    ),
}


def rule_for(kind: str) -> Words:
    return RULES.get(kind, ROUND_A_TURN)
