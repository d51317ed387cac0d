"""`python -m fixturelab.assets.fonts`: cut the pages' small fonts from the reports' whole ones.

A browser takes any other character from a font of its own.
"""

from pathlib import Path

from fontTools import subset

FOLDER = Path(__file__).parents[2] / "static" / "fonts"
# The licence reserves the name Liberation for the unchanged fonts.
FAMILY = "Formula Serif"
LATIN, GREEK, RUSSIAN = (
    "20-7e,a0,a7,ab,af-b3,b5,b7,b9,bb,d7,d8,f7,304",
    "391-3c9",
    "401,410-44f,451",
)
SIGNS = "2009,2013,2014,2018-201e,2026,202f,2032,2033,2070-2089,2116,2190-2194,2200-22ff"


def cut(face: str) -> None:
    options = subset.Options(flavor="woff2", hinting=False, layout_features=["kern", "mark"])
    options.name_IDs += [13, 14]
    font = subset.load_font(FOLDER / f"LiberationSerif-{face}.ttf", options)
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=subset.parse_unicodes(",".join([LATIN, GREEK, RUSSIAN, SIGNS])))
    cutter.subset(font)
    name = f"{FAMILY.replace(' ', '')}-{face}"
    names = {1: FAMILY, 3: name, 4: f"{FAMILY} {face}", 6: name}
    for record in font["name"].names:
        record.string = names.get(record.nameID, record.string)
    subset.save_font(font, FOLDER / f"{name}.woff2", options)


if __name__ == "__main__":
    cut("Regular")
    cut("Italic")
