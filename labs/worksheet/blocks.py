"""What a lab's theory, form and report are composed of. Each block turns a sheet into parts."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from labs.worksheet.charts import Chart
from labs.worksheet.display import Words
from labs.worksheet.kinds import Number
from labs.worksheet.parts import Equation, Listing, Paragraph, Part, Picture, Subheading
from labs.worksheet.quantities import Quantity, Step
from labs.worksheet.sheet import Row, Sheet, UnknownError
from labs.worksheet.svg import Canvas
from labs.worksheet.working import remark_on, working, written


@dataclass(frozen=True)
class Content:
    """One piece of work, as far as its reader may see it.

    `checks_answers` lets a working say whether an answer follows, which would be a free check
    before the work is accepted.
    """

    sheet: Sheet
    conclusion: str = ""
    sketch_urls: Sequence[str] = ()
    gauges: Mapping[str, str] = field(default_factory=dict)
    checks_answers: bool = False


class Block:
    def parts(self, content: Content) -> Iterable[Part]:
        raise NotImplementedError

    def quantities(self) -> Sequence[Quantity]:
        return ()


def parts_of(blocks: Iterable[Block], content: Content) -> Iterator[Part]:
    """The parts of blocks, less those whose values are not yet known."""
    for block in blocks:
        try:
            yield from list(block.parts(content))
        except UnknownError:
            continue
        except (ArithmeticError, ValueError):
            # A student's own answers can be anything; the true values never come to this.
            if not content.sheet.answers:
                raise


class Fixed(Block):
    def __init__(self, part: Part) -> None:
        self.part = part

    def parts(self, content: Content) -> Iterable[Part]:
        return [self.part]


class Text(Fixed):
    """A paragraph, with formulas between dollar signs. Text that holds users' words is `verbatim`."""

    def __init__(self, text: Words, *, verbatim: bool = False) -> None:
        super().__init__(Paragraph(text, verbatim))


class Heading(Fixed):
    def __init__(self, text: Words) -> None:
        super().__init__(Subheading(text))


class Items(Fixed):
    def __init__(self, *items: Words) -> None:
        super().__init__(Listing(items))


class Formula(Block):
    """A formula on a line of its own: a step's, in symbols, or written in TeX."""

    def __init__(self, source: Step | Words, lead: Words = "") -> None:
        self.source, self.lead = source, lead

    def parts(self, content: Content) -> Iterable[Part]:
        if not isinstance(self.source, Step):
            yield Equation(self.source, self.lead)
        elif symbols := written(self.source.formula, content.sheet.row(1)):
            yield Equation(" = ".join(filter(None, (str(self.source.symbol), symbols))), self.lead)


@dataclass
class Figure(Block):
    caption: Words
    draw: Callable[[Sheet], Canvas]

    def parts(self, content: Content) -> Iterable[Part]:
        yield Picture(self.caption, svg=self.draw(content.sheet).svg())


class Sketch(Figure):
    """The student's uploaded sketches, or else our drawing."""

    def parts(self, content: Content) -> Iterable[Part]:
        uploads = [Picture(self.caption, url=url) for url in content.sketch_urls]
        return uploads or super().parts(content)


@dataclass
class Plot(Block):
    caption: Words
    describe: Callable[[Sheet], Chart]

    def parts(self, content: Content) -> Iterable[Part]:
        chart = self.describe(content.sheet)
        if chart.drawn():
            yield Picture(self.caption, chart=chart)


@dataclass
class FromSheet(Block):
    """Blocks that depend on the values, such as a sentence with a result, or a plot for each row."""

    make: Callable[[Sheet], Iterable[Block]]

    def parts(self, content: Content) -> Iterable[Part]:
        return parts_of(self.make(content.sheet), content)


class Working(Block):
    """Steps worked with numbers. A table's formula is worked once, in the first row that uses it."""

    def __init__(self, *steps: Step) -> None:
        self.steps = steps

    def quantities(self) -> Sequence[Quantity]:
        return self.steps

    def parts(self, content: Content) -> Iterable[Part]:
        found: dict[tuple[Step, str], tuple[int, Part]] = {}
        for step in self.steps:
            rows = content.sheet.known_rows(step.table)
            for row in (row for row in rows if row.get(step) is not None):
                is_withheld = _keeps_formula_back(step, row, content.checks_answers)
                symbols = "" if is_withheld else written(step.formula, row)
                form = (step, symbols if any(c.isalpha() for c in symbols) else "")
                if form in found:
                    continue
                lead = str(step.label)
                if step.table and len(rows) > 1:
                    lead += f" ({str(step.table.row_label).lower()}\u00a0{row.name_in(step.table)})"
                found[form] = (row.number, _worked_step(step, row, lead, content.checks_answers))
        # One table's steps are told row by row; a mix keeps the author's order.
        one_table = len({step.table for step in self.steps}) == 1
        return [part for _row, part in sorted(found.values(), key=lambda f: f[0] * one_table)]


def _keeps_formula_back(step: Step, row: Row, checks_answers: bool) -> bool:
    """Where picking the formula is the task, any answer at all would otherwise buy a look at it."""
    return bool(step.chooses) and not checks_answers and step.path(row.number) in row.sheet.answers


def _worked_step(step: Step, row: Row, lead: str, checks_answers: bool) -> Part:
    is_withheld = _keeps_formula_back(step, row, checks_answers)
    tex = "" if is_withheld else working(step, row, checks_answers=checks_answers)
    remark = remark_on(step, row, checks_answers=checks_answers)
    if not tex:
        text = f"{lead}: {remark or row.show(step)}."
        return Paragraph(text, verbatim="$" not in lead)
    if remark:
        return Equation(tex, f"{lead}; {remark.replace('$', '')}:")
    is_number = isinstance(step.kind, Number)
    return Equation(tex, f"{lead}:" if is_number else f"{lead} — {row.show(step)}:")


class Conclusion(Block):
    """The student's own conclusions."""

    def parts(self, content: Content) -> Iterable[Part]:
        lines = [line.strip() for line in content.conclusion.splitlines() if line.strip()]
        return [
            Paragraph(line, verbatim=True) for line in lines or [_("No conclusions were written.")]
        ]


@dataclass
class Section:
    """One item of a report's outline."""

    title: Words
    blocks: Sequence[Block]
