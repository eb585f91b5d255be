"""Times whole heatexam commands against one pdflatex pass, on Linux. Needs pdflatex with amsmath and lmodern."""

import argparse
import compileall
import csv
import http.client
import json
import os
import platform
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

HERE = Path(__file__).resolve().parent
PACKAGE = HERE.parent / "heatexam"
EXAM = PACKAGE / "examples" / "demo.toml"
YARDSTICK: list[str | Path] = ["pdflatex", "-interaction=batchmode", HERE / "yardstick.tex"]
HEATEXAM = [sys.executable, "-m", "heatexam"]
PRACTICE_SEEDS = ("1", "2", "3")  # each draws other templates, and some are slower than others
CORE = ("rod-generation", "lumped-part", "plate-annealing", "tube-heating")


@dataclass
class Run:
    seconds: float
    main_mb: float
    worker_mb: float


def peak_mb(pid: int | str) -> float:
    try:
        found = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    except OSError:
        return 0
    return int(found[1]) / 1024 if found else 0


def children(pid: int) -> list[str]:
    try:
        return [child for file in Path(f"/proc/{pid}/task").glob("*/children") for child in file.read_text().split()]
    except OSError:
        return []


def timed(command: list[str | Path], folder: Path, *, watch: bool = False) -> Run:
    start, main, worker = time.perf_counter(), 0.0, 0.0
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        while watch and process.poll() is None:
            main = max(main, peak_mb(process.pid))
            worker = max([worker, *map(peak_mb, children(process.pid))])
            time.sleep(0.1)
        if process.wait():
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read().decode()}")
    return Run(time.perf_counter() - start, main, worker)


def yardstick_seconds(folder: Path) -> float:
    return statistics.median(timed(YARDSTICK, folder).seconds for _ in range(3))


def measure(command: list[str | Path], folder: Path, repeats: int, *, watch: bool = False) -> tuple[Run, float]:
    """The median run and its Y. A machine's speed drifts, so Y is timed on both sides of every run."""
    runs, before = [], yardstick_seconds(folder)
    for _ in range(repeats):
        shutil.rmtree(folder / "out", ignore_errors=True)
        run, after = timed(command, folder, watch=watch), yardstick_seconds(folder)
        runs.append((run, (before + after) / 2))
        before = after
    return sorted(runs, key=lambda pair: pair[0].seconds / pair[1])[repeats // 2]


def report(name: str, run: Run, y: float, *, share: int = 1, remark: str = "") -> None:
    seconds = run.seconds / share
    print(f"{name:34} {seconds:7.3f} s {seconds / y:6.2f} Y  (Y = {y:.3f} s)  {remark}", flush=True)


def change_in_app(folder: Path, document: str) -> tuple[Run, float]:
    """From a new pin to the picture of its problem's page, asked for as the Compose screen asks."""
    exam = shutil.copy(EXAM, folder / "composed.toml")
    with subprocess.Popen([*HEATEXAM, "app", exam, "--no-browser"], stdout=subprocess.PIPE, text=True) as app:
        address = urlsplit(app.stdout.readline().split()[1])

        def ask(path: str, **body: object) -> bytes:
            connection = http.client.HTTPConnection(address.netloc)
            headers = {"Origin": f"http://{address.netloc}", "Content-Type": "application/json"}
            content = json.dumps(body) if body else None
            connection.request("POST" if body else "GET", f"{address.path}compose/{path}", content, headers)
            reply = connection.getresponse()
            if reply.status != 200:
                sys.exit(f"The app answered {path} with status {reply.status}.")
            return reply.read()

        try:
            ask("gallery")  # which ends when the app has warmed up
            form = json.loads(ask("form", action="load"))
            before = yardstick_seconds(folder)
            seconds = []
            for millimetres in range(80, 125, 5):
                start = time.perf_counter()
                pin = {"givens.thickness": f"{millimetres} mm"}
                form = json.loads(ask("form", checksum=form["checksum"], panel=2, typed=pin))
                if form["errors"]:
                    sys.exit(f"The app refused {pin}: {form['errors']}")
                pages = f"pages/{form['edition']}/{document}"
                first = int(json.loads(ask(pages))["starts"][2])
                ask(f"{pages}/{first}.png?width=1450")
                seconds.append(time.perf_counter() - start)
        finally:
            app.terminate()
    return Run(statistics.median(seconds), 0, 0), (before + yardstick_seconds(folder)) / 2


def fill_sheet(out: Path, filled: Path) -> None:
    """A script for each paper of a build: right answers, slips and blanks, from students of differing skill."""
    from heatexam.commands._exam import open_issued
    from heatexam.generator.exam.issued import issued_paper
    from heatexam.generator.exam.manifest import read_manifest
    from heatexam.marking.sheet_format import column_title

    chance = random.Random(1)
    manifest = read_manifest(out)
    blueprint = open_issued(out, manifest)
    with (out / "responses.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["version"]: row for row in csv.DictReader(file)}
    for record in manifest.papers:
        paper, _ = issued_paper(blueprint, record)
        row = rows[record.version]
        row["student_id"] = row["student_id"] or f"s-{record.version}"
        skill = chance.uniform(0.4, 1)
        for number, problem in enumerate(paper.problems, 1):
            slips = sorted({slip.text for answer in problem.answers for slip in answer.slips})
            made = chance.choice(slips) if slips and chance.random() > skill / 2 else ""
            for part in problem.parts:
                for answer in part.answers:
                    value = next((slip.value for slip in answer.slips if slip.text == made), answer.value)
                    if answer.kind == "derivation":
                        value = min(round(skill * answer.points), answer.points)
                    elif answer.kind == "choice" and chance.random() > skill:
                        value = chance.choice(answer.options)
                    typed = value if isinstance(value, str) else f"{value:.4g}"
                    row[column_title(number, part, answer)] = "-" if chance.random() < (1 - skill) / 2 else typed
    with filled.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(row))
        writer.writeheader()
        writer.writerows(rows.values())


def time_marking(folder: Path, scripts: int = 300) -> None:
    timed([*HEATEXAM, "build", EXAM, "-o", "sat", "--versions", str(scripts)], folder)
    fill_sheet(folder / "sat", folder / "filled.csv")
    run, y = measure([*HEATEXAM, "mark", "sat", "filled.csv", "--feedback", "-o", "out"], folder, 1, watch=True)
    remark = f"main {run.main_mb:.0f} MB, workers {run.worker_mb:.0f} MB"
    report(f"mark {scripts} with feedback, in all", run, y, remark=remark)


def marking_entry(folder: Path, students: int) -> tuple[Run, float]:
    """From a script's last number, a wrong one, to its verdict and the next script. The rest of the sheet is full."""
    versions = 10
    exam = shutil.copy(EXAM, folder / "marked.toml")
    sheet = folder / f"class-{students}" / "responses.csv"
    timed([*HEATEXAM, "build", exam, "-o", sheet.parent, "--versions", str(versions)], folder)
    titles, *blanks = csv.reader(sheet.read_text("utf-8-sig").splitlines())
    *earlier, last = [title.split()[1] for title in titles if title.startswith("1")]
    rows = []
    for number in range(students):
        _, _, version, *cells = blanks[number % versions]
        filled = cells if number < versions else [cell or "1.5" for cell in cells]
        rows.append([str(number), f"Student {number}", version, *filled])
    with sheet.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([titles, *rows])
    command = [*HEATEXAM, "app", exam, "-o", sheet.parent.name, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as app:
        address = urlsplit(app.stdout.readline().split()[1])

        def enter(script: str, entries: list[dict[str, str]]) -> None:
            headers = {"Origin": f"http://{address.netloc}", "Content-Type": "application/json"}
            body = {"problem": 1, "script": script, "entries": entries, "moves_on": True}
            connection = http.client.HTTPConnection(address.netloc)
            connection.request("POST", f"{address.path}mark/enter", json.dumps(body), headers)
            reply = connection.getresponse()
            if reply.status != 200:
                sys.exit(f"The app refused an entry: {reply.read().decode()}")
            reply.read()

        before = yardstick_seconds(folder)
        seconds = []
        try:
            for student_id, _, version, *_ in rows[: versions - 1]:
                enter(f"{student_id}|{version}", [{"answer": name, "kind": "agrees"} for name in earlier])
                time.sleep(2 * before)  # less than it takes to type a number
                start = time.perf_counter()
                enter(f"{student_id}|{version}", [{"answer": last, "kind": "typed", "text": "12.5"}])
                seconds.append(time.perf_counter() - start)
        finally:
            app.terminate()
    return Run(statistics.median(seconds), 0, 0), (before + yardstick_seconds(folder)) / 2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--versions", type=int, nargs="*", default=[100, 300, 1000], help="sizes of the large builds")
    sizes = parser.parse_args().versions
    build: list[str | Path] = [*HEATEXAM, "build", EXAM, "-o", "out", "--versions"]
    compileall.compile_dir(PACKAGE, quiet=1)  # as pip does, except for an editable install
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        report("--help", *measure([*HEATEXAM, "--help"], folder, 9))
        for template in CORE:
            report(f"solve {template} --json", *measure([*HEATEXAM, "solve", template, "--json"], folder, 5))
        report("preview", *measure([*HEATEXAM, "preview", EXAM, "-o", "preview.pdf"], folder, 9))
        for seed in PRACTICE_SEEDS:
            practice: list[str | Path] = [*HEATEXAM, "practice", "-o", "out", "--seed", seed]
            report(f"practice, 10 problems, seed {seed}", *measure(practice, folder, 3))
        report("4 versions, in all", *measure([*build, "4"], folder, 9))
        for document in ("exam", "key"):
            report(f"a change in the app, {document}", *change_in_app(folder, document))
        for students in (300, 600):
            report(f"a marking entry, {students} students", *marking_entry(folder, students))
        for size in sizes:
            run, y = measure([*build, str(size)], folder, 1, watch=True)
            key_kb = max(path.stat().st_size for path in (folder / "out" / "keys").iterdir()) / 1000
            remark = f"main {run.main_mb:.0f} MB, workers {run.worker_mb:.0f} MB, largest key {key_kb:.0f} kB"
            report(f"{size} versions, each", run, y, share=size, remark=remark)
        time_marking(folder)


if __name__ == "__main__":
    main()
