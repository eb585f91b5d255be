"""An exam paper and its key, as pandoc's elements."""

import math
from dataclasses import replace
from itertools import zip_longest

from heatexam.notation.numbers import counted, plain_number
from heatexam.notation.prose import runs
from heatexam.output.editable import elements as e
from heatexam.output.editable.elements import Align, Blocks, Inlines
from heatexam.output.editable.medium import TALLEST_LOGO, TALLEST_PICTURE, Box, Medium
from heatexam.output.markup.handout import (
    SLIP_RULE,
    answer_note,
    as_printed,
    paper_label,
    slip_rows,
    starts_a_page,
    wanted_mm,
)
from heatexam.output.markup.options import fault, in_brief, instruction, labelled
from heatexam.output.markup.plain_text import plain
from heatexam.paper import Answer, Excerpt, Figure, Option, Paper, Part, Problem, Step

_LETTER_WIDTH, _CELL_PADDING, _FOLD_GAP = 0.53, 0.9, 1.2  # ems
_LONGEST_UNFOLDED = 16  # rows of a table
_ABOVE_A_TABLE_MM = 5
_GAP = e.text("\N{NO-BREAK SPACE}" * 2)


def exam_blocks(medium: Medium, paper: Paper) -> Blocks:
    heading = paper.heading
    is_spaced = heading.layout == "spaced"
    blocks = _title(medium, paper, "")
    blocks += medium.field("Name", paper.student_name)
    blocks += medium.field("Student ID", "" if paper.student_id == paper.student_name else paper.student_id)
    if heading.instructions:
        blocks += [e.header(2, e.text("Instructions")), e.bullets(list(map(medium.inline, heading.instructions)))]
    if heading.honour:
        blocks += medium.prose(heading.honour) + medium.field("Signature", "")
    if is_spaced:
        blocks += [*medium.room(_ABOVE_A_TABLE_MM), _score_table(paper)]
    for number, (problem, space) in enumerate(as_printed(paper), 1):
        if is_spaced and len(paper.problems) > 1 and starts_a_page(paper, number):
            blocks += medium.new_page()
        blocks += _question(medium, number, problem)
        for part in problem.parts:
            prompt = [] if problem.is_undivided else medium.prose(part.prompt, _lead(part))
            if is_spaced and prompt:
                prompt = medium.styled("Prompt", prompt)
            if is_spaced and wanted_mm(part, problem):
                prompt += medium.room(space * wanted_mm(part, problem))
            blocks += prompt
            blocks += _answer_places(medium, part, with_lines=is_spaced)
    return _booklet(medium, paper, "", blocks + _formula_sheet(medium, paper))


def key_blocks(medium: Medium, paper: Paper) -> Blocks:
    blocks = [*_title(medium, paper, ": solution key"), _summary(medium, paper)]
    for number, (problem, _) in enumerate(as_printed(paper), 1):
        if starts_a_page(paper, number):
            blocks += medium.new_page()
        restated = replace(problem, figure=None) if problem.filled_figure else problem
        blocks += _question(medium, number, restated)
        if problem.assumptions:
            blocks += medium.prose(" ".join(problem.assumptions), _run_in("Assumptions."))
        for part in problem.parts:
            if not problem.is_undivided:
                blocks += medium.styled("Asked", medium.prose(part.prompt, _lead(part)))
            for step in part.steps:
                blocks += _step(medium, step)
        blocks += _slips(medium, number, problem)
    return _booklet(medium, paper, "Solution key", blocks)


def _booklet(medium: Medium, paper: Paper, kind: str, blocks: Blocks) -> Blocks:
    left_head = " · ".join(filter(None, (kind, paper.heading.course, paper.heading.title)))
    return medium.booklet(left_head, paper_label(paper), blocks)


def _title(medium: Medium, paper: Paper, kind: str) -> Blocks:
    heading = paper.heading
    above = [e.text(line) for line in (heading.institution, heading.course) if line]
    if heading.logo:
        above.insert(0, medium.picture(heading.logo, f"{heading.institution} logo".strip(), TALLEST_LOGO))
    below = " · ".join(filter(None, (heading.date, heading.duration, paper_label(paper))))
    blocks = medium.styled("Masthead", list(map(e.paragraph, above))) if above else []
    blocks += medium.styled("Title", [e.paragraph(e.text(heading.title + kind))])
    return blocks + medium.styled("Masthead", [e.paragraph(e.text(below))])


def _score_table(paper: Paper) -> e.Element:
    scores = [(str(n), problem.points, problem.bonus_points) for n, (problem, _) in enumerate(as_printed(paper), 1)]
    bonus = sum(problem.bonus_points for problem in paper.problems)
    total = ("Total", sum(problem.points for problem in paper.problems), bonus)
    rows = [["Problem", "Points", "Bonus", "Score"]]
    for name, points, extra in [*scores, total] if len(scores) > 1 else [total]:
        rows.append([name, plain_number(points), plain_number(extra) if extra else "", ""])
    if not bonus:
        rows = [[name, points, score] for name, points, _, score in rows]
    aligns: list[Align] = ["Center"] * len(rows[0])
    return e.table([list(map(e.text, row)) for row in rows], aligns, [0.16] * len(aligns))


def _name(number: int, problem: Problem) -> str:
    return f"Problem {number}. {problem.title}" if problem.title else f"Problem {number}"


def _letter(part: Part) -> str:
    return "Bonus." if part.letter == "bonus" else f"({part.letter})"


def _run_in(words: str) -> Inlines:
    return [*e.bold(e.text(words)), e.SPACE]


def _lead(part: Part) -> Inlines:
    noun = "bonus point" if part.bonus and part.letter != "bonus" else "point"
    return _run_in(_letter(part)) + e.text(f"[{counted(part.points, noun)}] ")


def _question(medium: Medium, number: int, problem: Problem) -> Blocks:
    worth = counted(problem.points)
    if problem.bonus_points:
        worth += f" + {plain_number(problem.bonus_points)} bonus"
    blocks = [e.header(1, e.text(f"{_name(number, problem)} ({worth})")), *medium.prose(problem.statement)]
    if problem.figure:
        blocks += _figure(medium, problem.figure)
    for table in problem.tables:
        blocks += _excerpt(medium, table)
    return blocks


def _figure(medium: Medium, figure: Figure) -> Blocks:
    return medium.styled("Figure", [e.paragraph(_shown(medium, figure))])


def _shown(medium: Medium, figure: Figure) -> Inlines:
    if figure.image:
        return medium.picture(figure.image, plain(figure.description), TALLEST_PICTURE)
    return medium.drawing(figure)


def _excerpt(medium: Medium, table: Excerpt) -> Blocks:
    """A long, narrow table is folded into several that stand side by side."""
    letter_width = _LETTER_WIDTH * medium.size
    padding = _CELL_PADDING * medium.size
    widths = []
    for heading, *cells in zip_longest(table.headings, *table.rows, fillvalue=""):
        unbroken = [run.text for run in runs(heading) if run.is_math]
        pieces = [*cells, *plain(heading).split(), *(plain(f"${source}$") for source in unbroken)]
        widths.append(letter_width * max(map(len, pieces), default=0) + padding)
    gap = _FOLD_GAP * medium.size
    folds = max(int((medium.line_width + gap) // (sum(widths) + gap)), 1) if len(table.rows) > _LONGEST_UNFOLDED else 1
    depth = math.ceil(len(table.rows) / folds)
    rows = [[*map(medium.inline, table.headings), []] * folds]  # an empty column follows each fold
    for first in range(depth):
        across = [cell for row in table.rows[first::depth] for cell in (*row, "")]
        across += [""] * (len(rows[0]) - len(across))
        rows.append(list(map(e.text, across)))
    rows = [row[:-1] for row in rows]
    widths = ([*widths, gap] * folds)[:-1]
    whole = max(sum(widths), medium.line_width)
    aligns: list[Align] = ["Center"] * len(widths)
    caption = medium.styled("Caption", medium.prose(table.title))
    return [*caption, e.table(rows, aligns, [width / whole for width in widths])]


def _answer_places(medium: Medium, part: Part, *, with_lines: bool) -> Blocks:
    """It reads nothing of an answer that says what is right."""
    blocks: Blocks = []
    for answer in part.answers:
        if answer.options:
            blocks += _options(medium, answer)
        elif answer.kind == "number" and with_lines:
            unit = medium.inline(f"${answer.unit_tex}$") if answer.unit_tex else []
            line = [*medium.inline(answer.label), *e.text(" = "), *medium.answer_line(), e.SPACE, *unit]
            blocks += medium.styled("Answer", [e.paragraph(line)])
    return blocks


def _options(medium: Medium, answer: Answer) -> Blocks:
    offered = [medium.inline(option) for option in answer.options]
    if answer.lettered:
        offered = [_lettered(medium, option) for option in answer.lettered]
    lines = [medium.tick_box() + _GAP + option for option in offered]
    if any(option.figure for option in answer.lettered):  # two to a line, which may break between them
        pairs = zip_longest(lines[::2], lines[1::2], fillvalue=list[e.Element]())
        lines = [[*left, *_GAP * 4, e.SPACE, *right] for left, right in pairs]
    lead = medium.styled("Lead", medium.prose(instruction(answer)))
    return lead + medium.styled("Option", list(map(e.paragraph, lines)))


def _lettered(medium: Medium, option: Option) -> Inlines:
    shown = _shown(medium, option.figure) if option.figure else []
    return e.bold(e.text(f"{option.letter}.")) + _GAP + medium.inline(option.text) + shown


def _options_judged(medium: Medium, answer: Answer) -> Blocks:
    lines = []
    for option in answer.lettered:
        verdict = e.bold(e.text("Right.")) if option.is_right else medium.inline(fault(option))
        lines.append(e.paragraph(_lettered(medium, option) + (e.text(" — ") + verdict if verdict else [])))
    return medium.styled("Option", lines)


def _formula_sheet(medium: Medium, paper: Paper) -> Blocks:
    if not paper.heading.formula_sheet:
        return []
    blocks = medium.new_page() if paper.heading.layout == "spaced" else []
    blocks.append(e.header(1, e.text("Formula sheet")))
    for section in paper.heading.formula_sheet:
        blocks += [e.header(2, e.text(section.title)), *medium.prose(section.text)]
        for table in section.tables:
            blocks += _excerpt(medium, table)
    return blocks


def _summary(medium: Medium, paper: Paper) -> e.Element:
    rows = [[e.bold(e.text(heading)) for heading in ("Part", "Answer", "Accept", "Points")]]
    for number, (problem, _) in enumerate(as_printed(paper), 1):
        name = e.bold(e.text(_name(number, problem)))
        if paper.order:
            name += e.text(f" (problem {paper.order[number - 1] + 1} in the marking tables)")
        rows.append([[], name, [], e.bold(e.text(plain_number(problem.points)))])
        for part in problem.parts:
            sign = "+" if part.bonus else ""
            for i, answer in enumerate(part.answers):
                letter = e.text("" if i or problem.is_undivided else _letter(part).removesuffix("."))
                points = e.text(sign + plain_number(answer.points))
                rows.append([letter, medium.inline(_stated(answer)), medium.inline(answer.accepted), points])
    return e.table(rows, ["Left", "Left", "Left", "Right"], [0.1, 0.5, 0.29, 0.11])


def _stated(answer: Answer) -> str:
    if answer.lettered:
        return f"{labelled(answer)} {in_brief(answer)}"
    if answer.kind == "derivation":
        return f"{answer.label}: see the solution"
    if answer.kind == "number":
        return f"{answer.label} = {answer.shown}"
    is_symbol = answer.label.endswith("$")
    return f"{answer.label}: {answer.shown}" if is_symbol else f"{answer.label} {answer.shown}"


def _step(medium: Medium, step: Step) -> Blocks:
    if step.plot:
        return _figure(medium, step.plot) + medium.styled("Masthead", medium.prose(step.why))
    why = medium.prose(step.why, _run_in("Check.") if step.is_check else ())
    blocks = medium.styled("Lead", why) if why and step.equations else why
    answer = step.answer
    for i, equation in enumerate(step.equations, 1):
        box: Box = ""
        if answer and i == len(step.equations):
            box = "all" if answer.kind == "derivation" else "result"
        blocks += medium.display(equation, box)
    if answer and answer.kind == "choice":
        blocks += medium.prose(_stated(answer), _run_in("Answer.")) + _options_judged(medium, answer)
    note = answer_note(step)
    notes = [f"{note[0].upper()}{note[1:]}."] if note else []
    if step.points:
        notes.append(f"[{counted(step.points)}]")
    return blocks + medium.styled("Marking", medium.prose(" ".join(notes)))


def _slips(medium: Medium, number: int, problem: Problem) -> Blocks:
    rows = [[e.text(f"If in problem {number} they got"), e.text("they"), e.text("Take off")]]
    for slip in slip_rows(problem):
        loss = e.text(f"{plain_number(slip.loss)} pt")
        rows.append([medium.inline("; ".join(slip.results)), medium.inline(slip.text), loss])
    if len(rows) == 1:
        return []
    table = e.table(rows, ["Left", "Left", "Right"], [0.46, 0.42, 0.12])
    return [*medium.room(_ABOVE_A_TABLE_MM), table, *medium.prose(SLIP_RULE)]
