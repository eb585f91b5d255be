"""Writes files so that a failure or an interruption leaves earlier output whole."""

import shutil
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from heatexam.errors import HeatexamError
from heatexam.files.ledger import LEDGER_FILE, Ledger, checksum

_PREFIX = ".heatexam-"
_STALE_SECONDS = 24 * 3600


class Staging:
    """Files gather in a hidden folder inside their destination, and move into place together."""

    def __init__(self, folder: Path, scratch: Path) -> None:
        self._folder, self._scratch = folder, scratch
        self.names: dict[str, None] = {}

    def path(self, name: str) -> Path:
        """Where to write the file that will be `name`."""
        self.names[name] = None
        path = self._scratch / "new" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def write(self, name: str, data: bytes) -> None:
        self.path(name).write_bytes(data)

    def current(self, name: str) -> Path:
        """The new file if there is one, and otherwise the one already in place."""
        return self._scratch / "new" / name if name in self.names else self._folder / name

    def commit(self, *, remove: Iterable[str] = (), rename: Mapping[str, str] | None = None) -> None:
        """Moves files in the order in which they were staged, and moves them all back if one fails."""
        moves = [(self._folder / old, self._folder / new) for old, new in (rename or {}).items()]
        for i, name in enumerate((*remove, *self.names)):
            if (self._folder / name).is_dir():
                raise HeatexamError(f"{self._folder / name} is a folder, where a file must go. Move it away.")
            if (self._folder / name).exists() and name not in (rename or {}):
                moves.append((self._folder / name, self._scratch / f"old-{i}"))
            if name in self.names:
                moves.append((self.current(name), self._folder / name))
        begun = 0
        try:
            for source, target in moves:
                begun += 1
                target.parent.mkdir(parents=True, exist_ok=True)
                source.replace(target)
        except BaseException:
            for source, target in reversed(moves[:begun]):
                if target.exists() and not source.exists():
                    target.replace(source)
            raise


@contextmanager
def staged(folder: Path) -> Iterator[Staging]:
    """Nothing in `folder` changes until `commit`."""
    was_there, scratch = folder.exists(), None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for left_over in folder.glob(f"{_PREFIX}*/new"):  # by a run that was killed outright
            if time.time() - left_over.stat().st_mtime > _STALE_SECONDS:
                shutil.rmtree(left_over.parent, ignore_errors=True)
        scratch = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=folder))
        yield Staging(folder, scratch)
    except OSError as error:
        cause = "a file of that name is in the way" if isinstance(error, FileExistsError) else error.strerror or error
        raise HeatexamError(
            f"Cannot write to {folder}: {cause}. Choose a folder that you may write to and that has room, "
            "and close any of its files that are open. Earlier output is unchanged."
        ) from None
    finally:
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)
        if not was_there:
            with suppress(OSError):
                folder.rmdir()


def write_files(folder: Path, files: Mapping[str, bytes]) -> tuple[Path, ...]:
    """Writes all of them or none."""
    with staged(folder) as staging:
        for name, data in files.items():
            staging.write(name, data)
        staging.commit()
    return tuple(folder / name for name in files)


def write_new_file(path: Path, text: str) -> None:
    if path.exists() or path.is_symlink():
        raise HeatexamError(f"{path} already exists, and is left as it is. Give another name.")
    write_files(path.parent, {path.name: text.encode()})


def write_own_files(folder: Path, files: Mapping[str, bytes]) -> tuple[Path, ...]:
    """As `write_files`, but it replaces only files that are ours, and records the new ones as ours."""
    with staged(folder) as staging:
        ledger = Ledger.beside_output(folder)
        ledger.require_free(files)
        for name, data in files.items():
            staging.write(name, data)
            ledger.checksums[name] = checksum(staging.current(name))
        staging.write(LEDGER_FILE, ledger.to_bytes())
        staging.commit()
    return tuple(folder / name for name in files)
