"""A build's folder: which of its files are ours, and what happens to the others."""

import hashlib
from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path, PurePosixPath

from heatexam import catalogue
from heatexam.files.safe_names import file_stem
from heatexam.files.staging import Staging, checksum
from heatexam.generator.exam.manifest import FILE_NAME, Manifest, read_manifest

PRINTED = ("print/exams.pdf", "print/keys.pdf")
TABLES = ("answers.csv", "answers.xlsx", "grader.pdf")


def paper_files(version: str) -> tuple[str, str]:
    return f"exams/{file_stem(version)}.pdf", f"keys/{file_stem(version)}.pdf"


def template_copies(files: Mapping[str, Path]) -> tuple[dict[str, str], dict[str, bytes]]:
    """Where each of the instructor's templates is kept in the folder, and the files to write there.

    The place is named after the contents, so a changed template has a changed place.
    """
    places: dict[str, str] = {}
    copies: dict[str, bytes] = {}
    for reference, path in files.items():
        figure = catalogue.find(str(path)).figure
        contents = {path.name: path.read_bytes()}
        if isinstance(figure, Path) and figure.is_file():
            contents[figure.relative_to(path.parent).as_posix()] = figure.read_bytes()
        place = f"templates/{hashlib.sha256(b''.join(contents.values())).hexdigest()[:12]}"
        places[reference] = f"{place}/{path.name}"
        copies |= {f"{place}/{name}": data for name, data in contents.items()}
    return places, copies


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.manifest = read_manifest(path) if (path / FILE_NAME).is_file() else None
        self.recorded = dict(self.manifest.files) if self.manifest else {}

    def is_ours(self, name: str) -> bool:
        """Whether the file is there, exactly as a build wrote it."""
        path = self.path / name
        return name in self.recorded and path.is_file() and checksum(path) == self.recorded[name]

    def in_the_way(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if (self.path / name).exists() and not self.is_ours(name)]

    def spare_name(self, name: str, word: str) -> str:
        path = PurePosixPath(name)
        names = (str(path.with_name(f"{path.stem}.{word}-{n}{path.suffix}")) for n in count(1))
        return next(spare for spare in names if not (self.path / spare).exists())

    def commit(self, staging: Staging, manifest: Manifest, *, obsolete: Iterable[str], archive: bool) -> list[str]:
        """Moves the build into place. Files in its way are renamed, never lost; the result says which."""
        obsolete = set(obsolete) - staging.names.keys()
        renamed = {name: self.spare_name(name, "kept") for name in self.in_the_way(staging.names)}
        files = {name: digest for name, digest in self.recorded.items() if name not in obsolete}
        files |= {name: checksum(staging.current(name)) for name in staging.names}
        manifest.files = dict(sorted(files.items()))
        if archive:
            renamed[FILE_NAME] = self.spare_name(FILE_NAME, "replaced")
        staging.write(FILE_NAME, manifest.to_bytes())
        staging.commit(remove=filter(self.is_ours, sorted(obsolete)), rename=renamed)
        return [f"The earlier {old} is kept as {new}." for old, new in renamed.items()]
