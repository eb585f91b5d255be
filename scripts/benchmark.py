"""Times whole heatexam commands against one pdflatex pass, on Linux. Needs pdflatex with amsmath and lmodern."""

import argparse
import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
EXAM = HERE.parent / "heatexam" / "examples" / "demo.toml"
HEATEXAM = [sys.executable, "-m", "heatexam"]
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


def median_seconds(command: list[str | Path], folder: Path, repeats: int) -> float:
    times = []
    for _ in range(repeats):
        shutil.rmtree(folder / "out", ignore_errors=True)
        times.append(timed(command, folder).seconds)
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--versions", type=int, nargs="*", default=[100, 300, 1000], help="sizes of the large builds")
    sizes = parser.parse_args().versions
    build: list[str | Path] = [*HEATEXAM, "build", EXAM, "-o", "out", "--versions"]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        y = median_seconds(["pdflatex", "-interaction=batchmode", HERE.resolve() / "yardstick.tex"], folder, 9)
        print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}; Y = {y:.3f} s")

        def report(name: str, seconds: float, remark: str = "") -> None:
            print(f"{name:34} {seconds:7.3f} s {seconds / y:6.2f} Y  {remark}", flush=True)

        report("--help", median_seconds([*HEATEXAM, "--help"], folder, 9))
        for template in CORE:
            report(f"solve {template} --json", median_seconds([*HEATEXAM, "solve", template, "--json"], folder, 5))
        report("4 versions, in all", median_seconds([*build, "4"], folder, 5))
        for size in sizes:
            shutil.rmtree(folder / "out")
            run = timed([*build, str(size)], folder, watch=True)
            key_kb = max(path.stat().st_size for path in (folder / "out" / "keys").iterdir()) / 1000
            remark = f"main {run.main_mb:.0f} MB, workers {run.worker_mb:.0f} MB, largest key {key_kb:.0f} kB"
            report(f"{size} versions, each", run.seconds / size, remark)


if __name__ == "__main__":
    main()
