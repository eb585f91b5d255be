"""Brings a manifest of any earlier format up to the present one, as it is read. The file is not changed."""

from typing import Any

from heatexam.generator.problem.own_text import literal_prose


def migrated(manifest: dict[str, Any]) -> dict[str, Any]:
    return _from_format_1(manifest) if manifest["format_version"] == 1 else manifest


def _from_format_1(manifest: dict[str, Any]) -> dict[str, Any]:
    """Its instructions were printed as they stood. Its answers' points and ranges are worked out again."""
    exam = manifest["exam"]
    heading = {key: exam[key] for key in ("title", "institution", "course", "date", "duration", "paper")}
    heading["instructions"] = [literal_prose(line) for line in exam["instructions"]]
    heading["honour"] = literal_prose(exam["honour_statement"])
    return manifest | {"format_version": 2, "heading": heading}
