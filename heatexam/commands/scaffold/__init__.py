"""`init` and `new`: files for an instructor to start from."""

import os
import re
from importlib.resources import files
from pathlib import Path

from heatexam.errors import HeatexamError
from heatexam.files.staging import write_new_file
from heatexam.generator.worksheet.pins import fresh_seed


def example(name: str) -> str:
    return (files("heatexam") / "examples" / name).read_text(encoding="utf-8")


def init(file: str | os.PathLike[str] = "exam.toml") -> None:
    """Writes a commented exam file with a fresh random seed. It never overwrites."""
    write_new_file(Path(file), example("exam.toml").replace("SEED", fresh_seed()))


def new_template(path: Path, based_on: str | None = None) -> None:
    """Writes a whole example, or a short file that builds on a built-in problem."""
    if path.suffix == ".toml":
        if based_on is not None:
            raise HeatexamError(f"--from writes Python, so the name must end in .py: try {path.stem}.py")
        write_new_file(path, example("questions.toml"))
        return
    if path.suffix != ".py":
        raise HeatexamError(f"The name must end in .py for Python, or in .toml for typed questions: try {path}.toml")
    words = re.findall(r"[^\W_]+", path.stem)
    name = "-".join(words) or "my-problem"
    if based_on is None:
        write_new_file(path, example("problem.py").replace('"my-problem"', f'"{name}"'))
    else:
        from heatexam.commands.scaffold.extension import extension

        write_new_file(path, extension(example("based_on.py.txt"), name, based_on))
