"""Brings a manifest of any earlier format up to the present one, as it is read. The file is not changed."""

from typing import Any

from heatexam.generator.problem.own_text import literal_prose

# By template, how a statement of format 1 brought in a symbol, and how it must now to agree with the figure and key.
_RENAMED = {
    "composite-wall": ("$S = ", "$A = "),
    "cylinder-crossflow": ("$U = ", r"$u_\infty = "),
    "flat-plate": ("$U = ", r"$u_\infty = "),
}


def migrated(manifest: dict[str, Any]) -> dict[str, Any]:
    return _from_format_1(manifest) if manifest["format_version"] == 1 else manifest


def _from_format_1(manifest: dict[str, Any]) -> dict[str, Any]:
    """Its instructions were printed as they stood. Its answers' points and ranges are worked out again."""
    exam = manifest["exam"]
    heading = {key: exam[key] for key in ("title", "institution", "course", "date", "duration", "paper")}
    heading["instructions"] = [literal_prose(line) for line in exam["instructions"]]
    heading["honour"] = literal_prose(exam["honour_statement"])
    papers = [paper | {"problems": list(map(_with_present_symbols, paper["problems"]))} for paper in manifest["papers"]]
    return manifest | {"format_version": 2, "heading": heading, "papers": papers}


def _with_present_symbols(problem: dict[str, Any]) -> dict[str, Any]:
    if problem["template"] not in _RENAMED or not isinstance(problem["statement"], str):
        return problem
    old, new = _RENAMED[problem["template"]]
    return problem | {"statement": problem["statement"].replace(old, new)}
