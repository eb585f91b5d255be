"""Joins papers into one file for the printer."""

import io
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

import pikepdf


def bind(papers: Sequence[tuple[str, Path]], title: str, target: Path) -> None:
    """Each paper is a bookmark's label and a file."""
    with pikepdf.new() as bound, ExitStack() as sources:
        with bound.open_outline() as outline:
            for label, path in papers:
                # Read whole, since a class has more papers than a process may have open files.
                paper = sources.enter_context(pikepdf.open(io.BytesIO(path.read_bytes())))
                outline.root.append(pikepdf.OutlineItem(label, len(bound.pages)))
                bound.pages.extend(paper.pages)
        bound.docinfo["/Title"] = title
        bound.save(target, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
