"""What the screen's jobs run, each in its own process: the commands, held to the exam's folder and to seen code."""

import hashlib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import heatexam
from heatexam.app.build.rosters import Choice
from heatexam.app.workspace import Workspace
from heatexam.commands._trust import vet
from heatexam.commands.build.differences import WouldChange


@dataclass(frozen=True)
class Refusal:
    differences: list[str]  # in brief
    digest: str  # of them all


def build(exam_file: Path, out: Path, agreed: str, **options: Any) -> heatexam.Build | Refusal:
    """`agreed` is the digest of a refusal that the user has overruled. Any other change is refused afresh."""
    vet(Workspace(exam_file).code())
    try:
        result = heatexam.build(exam_file, out, **options)
    except WouldChange as refused:
        digest = hashlib.sha256(ascii(refused.differences).encode()).hexdigest()
        if digest != agreed:
            return Refusal(refused.in_brief, digest)
        result = heatexam.build(exam_file, out, replace=True, **options)
    return _without_roster_notes(result, options) if "roster" in options else result


def _without_roster_notes(result: heatexam.Build, options: dict[str, Any]) -> heatexam.Build:
    """The screen has shown them already."""
    choice = Choice(**{name: options[name] for name in Choice._fields})
    shown = choice.read().notes
    return replace(result, notes=tuple(note for note in result.notes if note not in shown))


def export(source: Path, file: Path, **options: Any) -> heatexam.Export:
    if not source.is_dir():  # a build's folder has its own checks
        vet(Workspace(source).code())
    return heatexam.export(source, file, **options)
