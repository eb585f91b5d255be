"""`practice`."""

import hashlib
import os
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path

from heatexam import catalogue
from heatexam.commands._pool import Pool, Progress, job_count, no_progress
from heatexam.errors import HeatexamError, suggest
from heatexam.files.staging import require_writable, write_files
from heatexam.generator.exam.practice_set import DrawnSet, spread_with_concepts, with_reversed
from heatexam.generator.worksheet.pins import fresh_seed
from heatexam.generator.worksheet.template import Template
from heatexam.limits import short_text
from heatexam.output.pdf.weasy import complaints, page_faults, warm_up
from heatexam.paper import Heading, Paper, Problem

MAX_COUNT = 500
_LONGEST_TITLE = 120
_STEPS_A_PROBLEM = 3  # drawing its variants, and setting it in each PDF
_FILES = ("practice.pdf", "solutions.pdf", "practice.html")


@dataclass(frozen=True)
class Practice:
    seed: str  # with the same options, it gives the same set
    templates: tuple[str, ...]  # each problem's template ID, in the order of the set
    files: tuple[Path, ...]
    warnings: tuple[str, ...]


def practice(
    out: str | os.PathLike[str],
    templates: Sequence[str | os.PathLike[str]] = (),
    *,
    topic: str | Sequence[str] | None = None,
    count: int | None = None,
    seed: str | int | None = None,
    title: str = "Practice problems",
    paper: str = "a4",
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> Practice:
    """Writes a practice set into the folder `out`, as `heatexam practice` does.

    It draws on `templates` and on all of each `topic`, or on every built-in template where neither is given.
    A topic brings a few of its concept questions, which are among the `count`.
    `jobs` above 1, or None for all cores, lets a second process share the work.
    `progress` is called with the number of steps done and their total.
    """
    if count is not None and not 1 <= count <= MAX_COUNT:
        raise HeatexamError(f"--count must be from 1 to {MAX_COUNT}, not {count}. For more, make several sets.")
    heading = _heading(title, paper)
    folder = Path(out)
    jobs = job_count(jobs, 2)
    require_writable(folder, _FILES)  # before any work
    with Pool(jobs, with_caller=True) as pool:
        # The PDFs need only the printed problems, so a worker sets them while their variants are drawn here.
        pool.submit(_warm_up, None)
        named = _named([templates] if isinstance(templates, str | os.PathLike) else templates)
        topics = [topic] if isinstance(topic, str) else topic or ()
        in_topics = catalogue.in_topics(topics)
        others = in_topics if named or in_topics else catalogue.built_in()
        seed = fresh_seed() if seed is None else short_text("The seed", seed)
        chosen = spread_with_concepts(named, others, catalogue.concepts_in(topics), count, seed)
        drawn = DrawnSet(with_reversed(chosen, seed), seed)
        printed = Paper(heading, _digest(drawn.printed)[:4].upper(), drawn.printed)
        steps = _Steps(_STEPS_A_PROBLEM * len(chosen), progress or no_progress)
        pdf_steps = steps if jobs == 1 else _Steps(steps.total, no_progress)  # a worker cannot report
        setting = pool.submit(partial(_pdfs, advance=pdf_steps.advance), printed)
        page = _web_page(printed, drawn, steps.advance)
        pdfs, faults = setting.result()
        steps.finish()
    left_out = [template.id for template in named if template not in chosen]
    warnings = [f"--count {count} leaves no room for {', '.join(left_out)}."] if left_out else []
    warnings += [fault[:200] for fault in faults]
    files = write_files(folder, dict(zip(_FILES, [*pdfs, page], strict=True)))
    return Practice(seed, tuple(template.id for template in chosen), files, tuple(warnings))


@dataclass
class _Steps:
    total: int
    report: Progress
    done: int = 0

    def advance(self) -> None:
        self.done += 1
        self.report(self.done, self.total)

    def finish(self) -> None:
        while self.done < self.total:
            self.advance()


def _warm_up(_: None) -> None:
    warm_up()


def _pdfs(printed: Paper, advance: Callable[[], None]) -> tuple[list[bytes], list[str]]:
    """The problems and their solutions, and all that they print wrongly."""
    from heatexam.output.pdf.practice import practice_pdf, solutions_pdf

    with complaints() as messages:
        pdfs = [practice_pdf(printed, advance), solutions_pdf(printed, advance)]
    return pdfs, page_faults(messages)


def _web_page(printed: Paper, drawn: DrawnSet, advance: Callable[[], None]) -> bytes:
    from heatexam.output.web.practice import practice_html

    variants = []
    for problems in drawn.variants():
        variants.append(problems)
        advance()
    return practice_html(printed, variants, _digest(chain.from_iterable(variants))).encode()


def _digest(problems: Iterable[Problem]) -> str:
    """A set is named after what it holds, never after its seed, which may also be an exam's."""
    held = [(p.template, p.statement, p.givens, [a.name for a in p.answers]) for p in problems]
    return hashlib.sha256(repr(held).encode()).hexdigest()[:16]


def _heading(title: str, paper: str) -> Heading:
    title = " ".join(title.split())
    paper = paper.lower()
    is_printable = not any(unicodedata.category(character) in ("Cc", "Cs") for character in title)
    if not is_printable or not 1 <= len(title) <= _LONGEST_TITLE:
        raise HeatexamError(f"--title must be from 1 to {_LONGEST_TITLE} printable characters.")
    if paper not in ("a4", "letter"):
        raise HeatexamError(f"--paper cannot be '{paper}'. {suggest(paper, ('a4', 'letter'))}")
    return Heading(title, paper="a4" if paper == "a4" else "letter")


def _named(references: Sequence[str | os.PathLike[str]]) -> list[Template]:
    """A file that is named twice, by whatever paths, counts once."""
    found = [template for each in references for template in catalogue.find_each(os.fspath(each)).values()]
    return list({_identity(template): template for template in found}.values())


def _identity(template: Template) -> object:
    """Typed and built-in ones may share a file, and are loaded once."""
    is_own_code = template.typed_givens is None and not template.is_built_in
    return Path(template.place.file).resolve() if is_own_code else template
