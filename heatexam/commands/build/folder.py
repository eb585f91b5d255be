"""A build's folder: the names of its files, and what happens to those that are not ours."""

import hashlib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from heatexam import catalogue
from heatexam.files.ledger import Ledger, checksum
from heatexam.files.safe_names import file_stem, is_inside, spare_name
from heatexam.files.staging import Staging
from heatexam.generator.exam.manifest import FILE_NAME, Manifest, read_manifest
from heatexam.generator.worksheet.template import is_path


class PaperFiles(NamedTuple):
    """Names within the folder."""

    exam: str
    key: str


PRINTED = PaperFiles("print/exams.pdf", "print/keys.pdf")
LARGE_PRINT = "print/large-print.pdf"
SOLUTIONS = "solutions/"
TABLES = ("answers.csv", "answers.xlsx", "grader.pdf")


def paper_files(version: str) -> PaperFiles:
    stem = file_stem(version)
    return PaperFiles(f"exams/{stem}.pdf", f"keys/{stem}.pdf")


def solutions_file(version: str) -> str:
    return f"{SOLUTIONS}{file_stem(version)}.pdf"


def template_copies(files: Mapping[str, Path]) -> tuple[dict[str, str], dict[str, bytes]]:
    """Where each of the instructor's templates and pictures is kept in the folder, and the files to write there.

    The place is named after the contents, so a changed template has a changed place.
    """
    places: dict[str, str] = {}
    copies: dict[str, bytes] = {}
    for reference, path in files.items():
        contents = {path.name: path.read_bytes()}
        figure = catalogue.find(str(path)).figure if is_path(reference) else None
        if isinstance(figure, Path) and figure.is_file():
            contents[figure.relative_to(path.parent).as_posix()] = figure.read_bytes()
        digest = hashlib.sha256(b"".join(contents.values())).hexdigest()
        place = f"templates/{digest[:12]}"
        places[reference] = f"{place}/{path.name}"
        copies |= {f"{place}/{name}": data for name, data in contents.items()}
    return places, copies


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.manifest = read_manifest(path) if (path / FILE_NAME).is_file() else None
        self.ledger = Ledger(path, self.manifest.files if self.manifest else {})

    def commit(self, staging: Staging, manifest: Manifest, *, obsolete: Iterable[str], archive: bool) -> list[str]:
        """Moves the build into place. Files in its way are renamed, never lost; the result says which."""
        obsolete = {name for name in obsolete if name not in staging.names and is_inside(self.path, name)}
        # Edited solutions to a paper that has changed must not pass for the new paper's.
        stale = self.ledger.in_the_way(sorted(name for name in obsolete if name.startswith(SOLUTIONS)))
        in_the_way = [*self.ledger.in_the_way(staging.names), *stale]
        renamed = {name: spare_name(self.path, name, "kept") for name in in_the_way}
        if archive:
            renamed[FILE_NAME] = spare_name(self.path, FILE_NAME, "replaced")
        checksums = {name: digest for name, digest in self.ledger.checksums.items() if name not in obsolete}
        checksums |= {name: checksum(staging.current(name)) for name in staging.names}
        manifest.files = dict(sorted(checksums.items()))
        for name, spare in renamed.items():
            staging.keep(name, spare)
        staging.write(FILE_NAME, manifest.to_bytes())
        staging.commit(remove=[*filter(self.ledger.is_ours, sorted(obsolete)), *stale])
        return [f"The earlier {old} is kept as {new}." for old, new in renamed.items()]
