"""What entries do to the response sheet."""

import csv
import io
import json
import shutil
import signal
from pathlib import Path

import pytest
from openpyxl import load_workbook

import heatexam
from heatexam import HeatexamError
from heatexam.commands.mark.cells import Entry
from heatexam.commands.mark.desk import ChangedElsewhere, Desk
from heatexam.commands.mark.workbook import has_other_responses, take_workbook
from tests.dying import run_until
from tests.marking_support import csv_rows
from tests.support import ROOT

ADA, JOSE, BO = "007|007", "102|102", "103|103"
FULL = 2 + 1 + 4 + 1 + 2 + 3 + 2 + 2  # the wall with its bonus, and the choice


def agree(desk, key, numbers=None):
    for number in numbers or desk.numbers:
        cells = desk.cells(desk.script(key), number)
        desk.enter(key, number, [Entry(cell.answer.name, "agrees", was=cell.mark.typed) for cell in cells])


def typed(desk, key, answer, text, was=""):
    desk.enter(key, 1, [Entry(answer, "typed", was, text)])
    return {cell.answer.name: cell.mark.verdict for cell in desk.cells(desk.script(key), 1)}


def marked(out):
    return heatexam.mark(out, out / "responses.csv", jobs=1)


def rows_of(out):
    return csv_rows((out / "responses.csv").read_bytes())


def rewrite(out, change, *, encoding="utf-8", **dialect):
    rows = list(csv.reader(io.StringIO((out / "responses.csv").read_text("utf-8-sig"))))
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(change(rows))
    (out / "responses.csv").write_bytes(text.getvalue().encode(encoding))


def test_a_later_verdict_follows_a_changed_number_and_mark_agrees(out):
    desk = Desk(out)
    agree(desk, ADA)
    assert typed(desk, ADA, "q", "800", was="1600")["q"].points < 4
    verdicts = typed(desk, ADA, "R", "0.1", was="0.05")
    assert (verdicts["R"].reason, verdicts["R"].detail) == ("slip", "doubled the thickness")
    assert (verdicts["q"].reason, verdicts["q"].points) == ("follow-through", 4)
    assert marked(out).totals == {"007": sum(verdict.points for verdict in verdicts.values()) + 2}


def test_an_unfinished_class_is_warned_of_until_blanks_and_absence_are_entered(out):
    desk = Desk(out)
    agree(desk, ADA)
    agree(desk, JOSE, [1])
    half, untouched = [warning for warning in marked(out).warnings if warning.startswith("Not ")]
    assert "José" in half and "Chen" in untouched
    desk.enter(JOSE, 2, [Entry("answer", "blank")])
    desk.set_absent(BO, True)
    result = marked(out)
    assert not [warning for warning in result.warnings if warning.startswith("Not ")]
    assert (result.totals, result.absent) == ({"007": FULL, "102": FULL - 2}, ("103",))
    with pytest.raises(HeatexamError, match="has entries"):
        desk.set_absent(ADA, True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_a_sheet_keeps_its_own_columns_separator_decimal_mark_and_encoding(out, encoding):
    def own_layout(rows):
        titles, ada, jose, bo = rows
        titles[titles.index("1c q [W]")] = "1c q [kW]"
        jose[3] = "0,05"
        return [["Marked by José"], ["notes", *titles], ["two\nlines; here", *bo], [" a", *jose], ["=1+1", *ada]]

    rewrite(out, own_layout, encoding=encoding, delimiter=";", lineterminator="\n")
    before = (out / "responses.csv").read_bytes().decode(encoding).split("\n")
    desk = Desk(out)
    agree(desk, BO)
    agree(desk, ADA)
    typed(desk, ADA, "T_mid", "60.1", was="60")
    after = (out / "responses.csv").read_bytes().decode(encoding).split("\n")
    assert [after[line] for line in (0, 1, 2, 4)] == [before[line] for line in (0, 1, 2, 4)]
    assert after[5].startswith("=1+1;007;Ada Lovelace;007;0,05;80;1600 W;large;60,1;3;160;")
    totals = marked(out).totals
    assert (totals["007"], totals["103"]) == (FULL, FULL)


def test_an_edit_from_outside_is_kept_and_its_cell_is_not_replaced_unseen(out):
    desk = Desk(out)
    rewrite(out, lambda rows: [rows[0], [*rows[1][:3], "0.07", *rows[1][4:]], *rows[2:]])
    with pytest.raises(HeatexamError, match="changed by another program"):
        typed(desk, JOSE, "R", "1")
    assert desk.refresh()
    typed(desk, JOSE, "R", "1")
    with pytest.raises(ChangedElsewhere, match=r"0\.07"):
        typed(desk, ADA, "R", "2")
    assert [row["1a R [K/W]"] for row in rows_of(out)] == ["0.07", "1", ""]


def test_a_sheet_that_excel_holds_is_left_alone_and_takes_the_entry_later(out, monkeypatch):
    desk = Desk(out)
    before = (out / "responses.csv").read_bytes()
    move = Path.replace

    def as_on_windows(source, target):
        if Path(target).name == "responses.csv":
            raise PermissionError(13, "Access is denied")
        return move(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        with pytest.raises(HeatexamError, match="open in Excel"):
            typed(desk, ADA, "R", "0.05")
    assert (out / "responses.csv").read_bytes() == before
    assert typed(desk, ADA, "R", "0.05")["R"].points == 2


def test_a_kill_at_any_step_of_saving_loses_no_earlier_entry(out):
    agree(Desk(out), ADA)
    kills = 0
    for step in range(1, 30):
        copy = shutil.copytree(out, out.with_name(f"killed-{step}"))
        desk = Desk(copy)
        if run_until(step, signal.SIGKILL, lambda desk=desk: typed(desk, JOSE, "R", "0.05")) == 0:
            break
        kills += 1
        assert rows_of(copy)[0]["1c q [W]"] == "1600"
        reopened = Desk(copy)
        assert reopened.bookmark.script == (JOSE if reopened.script(JOSE).is_begun else ADA)
    assert 3 < kills < 29


def test_typed_text_stays_text(out):
    desk = Desk(out)
    assert typed(desk, ADA, "R", '@SUM(1;2),"\n')["R"].reason == "query"
    typed(desk, ADA, "T_mid", "-5.5")
    ada = rows_of(out)[0]
    assert (ada["1a R [K/W]"], ada["1e T_mid [degC]"]) == ("'@SUM(1;2),\"", "-5.5")


def test_a_make_up_issued_after_marking_began_gets_a_row_and_counts_once(exam_file, out):
    agree(Desk(out), ADA)
    heatexam.build(exam_file, out, roster=exam_file.with_name("class.csv"), make_up="102", jobs=1)
    desk = Desk(out)
    first, make_up = desk.pile.of_student("102")
    agree(desk, make_up.key)
    assert desk.progress().scripts == 3
    with pytest.raises(HeatexamError, match="only one paper can count"):
        agree(desk, first.key)
    assert marked(out).totals == {"007": FULL, "102": FULL}


def test_scripts_of_lettered_versions_are_added_and_corrected(lettered):
    desk = Desk(lettered)
    script = desk.label("", "0041", "=Kim", "b")
    agree(desk, script.key)
    for student_id, version, cause in (("41", "A", "already has"), ("42", "C", "No paper"), ("", "A", "Type the")):
        with pytest.raises(HeatexamError, match=cause):
            desk.label("", student_id, "", version)
    desk.label(script.key, "0014", "Kim", "B")
    assert marked(lettered).totals == {"0014": FULL}


def test_work_begun_in_the_workbook_is_noticed_and_carried_on(out):
    desk = Desk(out)
    assert not has_other_responses(desk)
    book = load_workbook(out / "responses.xlsx")
    book.active["D2"] = 0.05
    book.active["I2"] = "1"
    book.save(out / "responses.xlsx")
    assert has_other_responses(desk)
    take_workbook(desk)
    assert not has_other_responses(desk)
    assert marked(out).totals == {"007": 2 + 1}


def test_every_picked_template_earns_full_points_and_steps_add_up(tmp_path):
    exam = tmp_path / "exam.toml"
    exam.write_text(
        'title = "T"\nseed = "1"\nshuffle = true\nspelling = "us"\n[[problem]]\ntemplate = "rod-generation"\n'
        '[[problem]]\ntemplate = ["lumped-part", "tube-heating"]\npoints = 20\n'
        '[[problem]]\ntemplate = "plate-annealing"\nanswers = "choices"\n'
    )
    out = tmp_path / "out"
    heatexam.build(exam, out, versions=3, jobs=1)
    assert (
        len({paper["problems"][1]["template"] for paper in json.loads((out / "manifest.json").read_text())["papers"]})
        > 1
    )
    desk = Desk(out)
    for version in desk.lettered:
        script = desk.label("", f"s{version}", "", version)
        derivation = desk.cells(script, 1)[0]
        assert len(derivation.steps) > 5
        assert sum(derivation.step_points) == derivation.answer.points
        agree(desk, script.key)
        assert not script.unmarked
    result = marked(out)
    assert not result.queries
    assert [part.mean for part in result.parts] == [part.out_of for part in result.parts]


@pytest.mark.parametrize("folder", ["release-2f0b66d/issued", "format-1"])
def test_a_build_of_an_earlier_release_is_marked(tmp_path, folder):
    out = shutil.copytree(ROOT / "tests" / "data" / folder, tmp_path / "out", ignore=shutil.ignore_patterns("marks"))
    desk = Desk(out)
    script = desk.expected[0] if desk.expected else desk.label("", "1", "", desk.lettered[0])
    agree(desk, script.key)
    cells = [cell for number in desk.numbers for cell in desk.cells(script, number)]
    assert marked(out).totals[script.student_id] == pytest.approx(sum(cell.answer.points for cell in cells))
