"""Marking a cell at a time: each entry is saved to the build's response sheet, and judged as `mark` will judge it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from heatexam.commands._exam import open_issued
from heatexam.commands.mark.cells import Cell, Entry, one_line, scored_steps, text_for
from heatexam.commands.mark.pile import BOOKMARK, SHEET, Bookmark, Pile, Script, asked_titles
from heatexam.commands.mark.sheet_file import SheetFile
from heatexam.errors import HeatexamError, excerpt
from heatexam.files.staging import recover, staged, write_new_file
from heatexam.files.student_ids import loose_id
from heatexam.files.table import Row
from heatexam.generator.exam.issued import issued_paper, issued_problem
from heatexam.generator.exam.manifest import FILE_NAME, PaperRecord, read_manifest
from heatexam.generator.worksheet.record import Working
from heatexam.marking.match_students import Unsettled
from heatexam.marking.policy import Policy
from heatexam.marking.scores import mark_cells
from heatexam.marking.sheet_format import NOT_ASKED, PRINTED_AS, WHO, column_title, in_sheet_order, printed_places
from heatexam.notation.leniency import lenient
from heatexam.output.tables.answers import responses_csv
from heatexam.paper import Problem

_PROBLEMS_KEPT = 64


class ChangedElsewhere(HeatexamError):
    """An entry would replace what its marker has not seen."""

    def __init__(self, now: dict[str, str]) -> None:
        self.now = now  # the cells, by answer name
        held = ", ".join(f"'{excerpt(text)}' for {name}" for name, text in self.now.items())
        super().__init__(f"{SHEET} was changed elsewhere, and now has {held}. Trying again puts your entry there.")


@dataclass(frozen=True)
class Progress:
    scripts: int  # those of students who were not absent
    done: dict[int, int]  # by problem, the scripts on which it is marked


class Desk:
    """For one thread at a time."""

    sheet: SheetFile
    pile: Pile

    @lenient()
    def __init__(self, out: Path) -> None:
        recover(out)
        self.out = out
        self._stamp = _stamp(out)
        self.manifest = read_manifest(out)
        self._blueprint = open_issued(out, self.manifest)
        self._problems: dict[tuple[str, int], tuple[Problem, Working]] = {}  # by version and number, oldest first
        self.bookmark = Bookmark.read(out)
        if not (out / SHEET).exists():
            papers = [issued_paper(self._blueprint, paper)[0] for paper in self.manifest.papers if paper.listed]
            write_new_file(out / SHEET, responses_csv(papers).decode().replace("\r\n", "\n"))
        self._read()

    @property
    def is_outdated(self) -> bool:
        """Whether the exam has been built again."""
        return _stamp(self.out) != self._stamp

    @property
    def numbers(self) -> range:
        return range(1, len(self.manifest.exam.problem) + 1)

    @property
    def lettered(self) -> list[str]:
        """The versions that anyone may have sat."""
        return [paper.version for paper in self.manifest.papers if not paper.student_id]

    @property
    def expected(self) -> list[Script]:
        return self.pile.expected(self.bookmark)

    def refresh(self) -> bool:
        """Reads the sheet again if something else has changed it, and says whether it had."""
        is_stale = self.sheet.is_stale
        if is_stale:
            self._read()
        return is_stale

    def script(self, key: str) -> Script:
        if key not in self.pile.scripts:
            raise HeatexamError(f"That script's row in {SHEET} has gone, or now has another ID or version.")
        return self.pile.scripts[key]

    def next_unmarked(self, number: int, after: Script | None) -> Script | None:
        """Going on through the pile, and then round to its start."""
        scripts = self.expected
        everyone = [script.student for script in self._everyone()]
        passed = set(everyone[: everyone.index(after.student) + 1]) if after else set()
        scripts.sort(key=lambda script: script.student in passed)
        return next((script for script in scripts if number in script.unmarked), None)

    def beside(self, script: Script, by: int) -> Script:
        """The script that many places on in the pile, absent students too, or itself at either end."""
        scripts = self._everyone()
        place = [other.student for other in scripts].index(script.student) + by
        return scripts[place] if 0 <= place < len(scripts) else script

    def look_ahead(self, number: int, script: Script) -> None:
        """Works the next script's problem, so that moving on need not."""
        if following := self.next_unmarked(number, script):
            with suppress(HeatexamError):  # it is raised again when that script comes up
                self.problem(following.paper, number)

    def progress(self) -> Progress:
        scripts = self.expected
        done = {number: sum(number not in script.unmarked for script in scripts) for number in self.numbers}
        return Progress(len(scripts), done)

    @lenient()
    def problem(self, paper: PaperRecord, number: int) -> tuple[Problem, Working]:
        if number not in self.numbers:
            raise HeatexamError(f"There is no problem {number}. The exam's last is {self.numbers[-1]}.")
        key = (paper.version, number)
        kept = self._problems.pop(key, None)
        self._problems[key] = kept or issued_problem(self._blueprint, paper, number - 1)
        if len(self._problems) > _PROBLEMS_KEPT:
            del self._problems[next(iter(self._problems))]
        return self._problems[key]

    @lenient()
    def cells(self, script: Script, number: int) -> list[Cell]:
        """One problem of a script, with its verdicts, in the order of the sheet's columns."""
        problem, working = self.problem(script.paper, number)
        columns = self.sheet.columns
        marked = mark_cells(number, problem, working, columns, script.row or Row(0, ()), Policy())
        marks = {mark.answer.name: mark for mark in marked.marks}
        cells = []
        for part in problem.parts:
            for mark in (marks[answer.name] for answer in in_sheet_order(part) if answer.name in marks):
                answer = mark.answer
                column, unit = columns.find(column_title(number, part, answer), answer.unit)
                cell = Cell(part, mark, column, unit, scored_steps(problem.parts, answer), ticks=())
                cells.append(self._with_ticks(cell, _tick_key(script, number, answer.name)))
        return cells

    def enter(self, key: str, number: int, entries: Sequence[Entry]) -> Script:
        """Saves all of them, or none."""
        script = self.script(key)
        if not entries:
            return script
        self._require_only_script(script)
        unjudged = replace(script, row=None)  # judging wrong numbers is the slow part, and is not needed yet
        cells = {cell.answer.name: cell for cell in self.cells(unjudged, number)}
        if unknown := [entry.answer for entry in entries if entry.answer not in cells]:
            raise HeatexamError(f"This paper does not ask for '{excerpt(unknown[0])}'. Was the exam built again?")
        changes = {} if script.row else self._labels(script.student_id, script.name, script.paper, None)
        ticks = dict(self.bookmark.ticks)
        unseen = {}
        for entry in entries:
            cell = cells[entry.answer]
            changes[cell.column] = text_for(entry, cell, self.sheet.columns, self.sheet.decimal_mark)
            held = script.row.cell(cell.column) if script.row else ""
            if held not in (entry.was, changes[cell.column]):
                unseen[entry.answer] = held
            ticks.pop(_tick_key(script, number, entry.answer), None)
            if cell.steps and entry.kind == "picked":
                ticks[_tick_key(script, number, entry.answer)] = list(entry.picks)
        if unseen:
            raise ChangedElsewhere(unseen)
        order = list(dict.fromkeys([*self.bookmark.order, script.student]))
        absent = [student for student in self.bookmark.absent if student != script.student]
        place = {"problem": number, "script": key}
        bookmark = self.bookmark.model_copy(update=place | {"order": order, "absent": absent, "ticks": ticks})
        row = self.sheet.write(script.row, changes, bookmark.files)
        self.bookmark = bookmark
        self.pile.update(script, row)
        return script

    def set_absent(self, key: str, is_absent: bool) -> Script:
        """The row stays empty, which is how `mark` knows an absent student."""
        script = self.script(key)
        if is_absent and any(own.is_begun for own in self.pile.of_student(script.student)):
            raise HeatexamError(f"{script.title} has entries, so was not absent. Delete them first.")
        others = [student for student in self.bookmark.absent if student != script.student]
        self.remember(absent=[*others, script.student] if is_absent else others)
        return script

    def remember(self, **changes: object) -> None:
        """Changes fields of the bookmark."""
        bookmark = self.bookmark.model_copy(update=changes)
        with staged(self.out) as staging:
            staging.write(BOOKMARK, bookmark.files[BOOKMARK])
            staging.commit()
        self.bookmark = bookmark

    def label(self, key: str, student_id: str, name: str, version: str) -> Script:
        """Corrects whose a script is or which paper it is, or with no `key` adds one."""
        old = self.script(key) if key else None
        student_id, name, version = map(one_line, (student_id, name, version))
        if not student_id:
            raise HeatexamError("Type the student's ID, or their name if the script has none.")
        try:
            enrolled = self.pile.issued.student(student_id, name, version)
            paper = self.pile.issued.paper(version, enrolled)
        except Unsettled as unsettled:
            raise HeatexamError(unsettled.message) from None
        if enrolled:
            student_id = enrolled.student_id
            name = enrolled.name
        script = Script(student_id, name, paper, None)
        same = [*self.pile.of_student(script.student), *self.pile.of_student(loose_id(student_id))]
        is_still_theirs = old is not None and old.student == script.student
        for other in same:
            if other is not old and (other.key == script.key or not is_still_theirs):
                raise HeatexamError(f"{other.title} already has a script, with the ID {other.student_id}.")
        row = old.row if old else None
        if missing := [title for title in ("student_id", "version") if title not in self.sheet.columns.who]:
            raise HeatexamError(f"{SHEET} has no column '{missing[0]}'. Add it there.")
        self._add_columns(self.sheet, [paper])
        self.sheet.write(row, self._labels(student_id, name, paper, row), self.bookmark.files)
        self.pile = Pile(self.sheet.columns, self.sheet.rows.values(), self.manifest.papers)
        return self.script(script.key)

    def _everyone(self) -> list[Script]:
        return self.pile.expected(self.bookmark.model_copy(update={"absent": []}))

    def _read(self) -> None:
        """If the sheet cannot be used, the stale one stays, so that the next request reads the file again."""
        sheet = SheetFile(self.out / SHEET, self.manifest.papers)
        self._add_columns(sheet, [paper for paper in self.manifest.papers if paper.listed])
        self.pile = Pile(sheet.columns, sheet.rows.values(), self.manifest.papers)
        self.sheet = sheet

    def _add_columns(self, sheet: SheetFile, papers: Sequence[PaperRecord]) -> None:
        """Those that a later paper needs. A check gets none, since its points have gone to its answer."""
        forms = {tuple(asked_titles(paper, number)): (paper, number) for paper in papers for number in self.numbers}
        columns = sheet.columns
        missing: dict[str, None] = {}  # an ordered set
        for titles, (paper, number) in forms.items():
            if not all(map(columns.has, titles)):
                problem, _ = self.problem(paper, number)
                asked = [(part, answer) for part in problem.parts for answer in part.answers if not answer.goes_with]
                needed = [column_title(number, part, answer) for part, answer in asked]
                missing |= dict.fromkeys(title for title in needed if not columns.has(title))
        if missing:
            sheet.add_columns(list(missing))

    def _labels(self, student_id: str, name: str, paper: PaperRecord, row: Row | None) -> dict[int, str]:
        """The cells that a build would have written in that paper's row."""
        columns = self.sheet.columns
        who = dict(zip(WHO, (student_id, name, paper.version), strict=True))
        labels = {column: who[title] for title, column in columns.who.items()}
        if paper.order and PRINTED_AS in columns.titles:
            labels[columns.titles.index(PRINTED_AS)] = printed_places(paper.recipient.order or ())
        script = Script(student_id, name, paper, None)
        asked = {cell.column for number in self.numbers for cell in self.cells(script, number)}
        filled = columns.filled(row) if row else []
        return labels | {c: "" if c in asked else NOT_ASKED for c in columns.answers if c not in filled}

    def _require_only_script(self, script: Script) -> None:
        for other in self.pile.of_student(script.student):
            if other is not script and other.is_begun:
                raise HeatexamError(
                    f"{script.title} has entries under version {other.paper.version}, and only one paper can count."
                )

    def _with_ticks(self, cell: Cell, key: str) -> Cell:
        """Ticks are shown only while they add up to the points in the sheet."""
        points = cell.mark.verdict.points
        if not cell.steps or not points:
            return cell
        for ticks in (self.bookmark.ticks.get(key, []), range(len(cell.steps))):
            if abs(sum(step.points for index, step in enumerate(cell.steps) if index in ticks) - points) < 1e-3:
                return replace(cell, ticks=tuple(ticks))
        return cell


def _tick_key(script: Script, number: int, answer: str) -> str:
    return f"{script.key}|{number}|{answer}"


def _stamp(out: Path) -> tuple[int, int] | None:
    path = out / FILE_NAME
    return (path.stat().st_mtime_ns, path.stat().st_size) if path.exists() else None
