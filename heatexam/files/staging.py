"""Writes files so that a folder has all of the old ones or all of the new, whatever fails and whenever."""

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from heatexam.errors import HeatexamError
from heatexam.files.interrupts import uninterrupted
from heatexam.files.journal import Move, carry_out, finish_interrupted, has_journal, write_journal
from heatexam.files.ledger import LEDGER_FILE, Ledger, checksum
from heatexam.files.lock import locked
from heatexam.files.safe_names import is_inside, within

SCRATCH_FOLDER = ".heatexam-work"
changed_folders: list[Path] = []  # by this process, so that its last words after Ctrl-C are true


class Staging:
    """Files gather in a hidden folder inside their destination, and move into place together."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._scratch = folder / SCRATCH_FOLDER
        self.names: dict[str, None] = {}  # of the new files, as an ordered set

    def path(self, name: str) -> Path:
        """Where to write the file that will be `name`."""
        self.names[name] = None
        path = within(self._scratch / "new", name)
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def write(self, name: str, data: bytes) -> None:
        self.path(name).write_bytes(data)

    def keep(self, name: str, spare: str) -> None:
        """The file that is now `name` will also be `spare`."""
        self._require_no_folder(name)
        _duplicate(within(self._folder, name), self.path(spare))
        self.names = {spare: None} | self.names  # it is safe under its new name before its old one is taken

    def current(self, name: str) -> Path:
        """The new file if there is one, and otherwise the one already in place."""
        return within(self._scratch / "new" if name in self.names else self._folder, name)

    def commit(self, *, remove: Iterable[str] = ()) -> None:
        """Moves the files into place in the order in which they were staged, or if one cannot be, none."""
        moves: list[Move] = []
        undoing: list[Move] = []
        for name in (*self.names, *remove):
            self._require_no_folder(name)
            target = within(self._folder, name)
            is_new = name in self.names
            backup = None
            if target.is_file():
                backup = f"old-{len(moves)}"
                _duplicate(target, self._scratch / backup)
            moves.append(Move(name, f"new/{name}" if is_new else None, checksum(target) if backup else None))
            undoing.append(Move(name, backup, checksum(self.current(name)) if is_new else None))
        with uninterrupted():
            write_journal(self._scratch, moves)
            changed_folders.append(self._folder)
            try:
                carry_out(self._folder, self._scratch, moves)
            except OSError:
                self._undo([undo for move, undo in zip(moves, undoing, strict=True) if self._is_made(move)])
                raise

    def _is_made(self, move: Move) -> bool:
        gone = within(self._scratch, move.source) if move.source else within(self._folder, move.name)
        return not gone.exists()

    def _undo(self, moves: list[Move]) -> None:
        write_journal(self._scratch, moves)
        changed_folders.pop()
        carry_out(self._folder, self._scratch, moves)

    def _require_no_folder(self, name: str) -> None:
        if within(self._folder, name).is_dir():
            raise HeatexamError(f"{self._folder / name} is a folder, where a file must go. Move it away.")


@contextmanager
def staged(folder: Path) -> Iterator[Staging]:
    """Nothing in `folder` changes until `commit`, and no other heatexam writes there meanwhile."""
    scratch = folder / SCRATCH_FOLDER
    try:
        with locked(folder):
            if has_journal(scratch):
                with uninterrupted():
                    finish_interrupted(folder, scratch)
            _clear(scratch)
            try:
                scratch.mkdir()  # not mkdtemp, whose owner-only rights files would keep on Windows
                yield Staging(folder)
            finally:
                _clear(scratch)
    except OSError as error:
        cause = "a file of that name is in the way" if isinstance(error, FileExistsError) else error.strerror or error
        state = "The next command there will put it in order" if has_journal(scratch) else "Earlier output is unchanged"
        raise HeatexamError(
            f"Cannot write to {folder}: {cause}. Choose a folder that you may write to and that has room, "
            f"and close any of its files that are open. {state}."
        ) from None


def recover(folder: Path) -> None:
    """For a command that only reads the folder: finishes the work of one that was killed there."""
    if has_journal(folder / SCRATCH_FOLDER):
        with staged(folder):
            pass


def require_writable(folder: Path, names: Iterable[str]) -> None:
    """Raises what `write_files` would, before the work of making the files."""
    with staged(folder):
        Ledger.beside_output(folder).require_free(names)


class Batch:
    """Files that are written together. It replaces or removes only files that are ours, and records the new ones."""

    def __init__(self, folder: Path, staging: Staging) -> None:
        self._folder = folder
        self._staging = staging
        self._ledger = Ledger.beside_output(folder)
        self._removed: list[str] = []

    def write(self, name: str, data: bytes) -> Path:
        """Gives the path that the file will have."""
        self._ledger.require_free([name])
        self._staging.write(name, data)
        self._ledger.checksums[name] = checksum(self._staging.current(name))
        return within(self._folder, name)

    def earlier(self) -> list[str]:
        """The files that were written here before, are still there, and are not in this batch."""
        names = [name for name in self._ledger.checksums if name not in self._staging.names]
        inside = [name for name in names if ".." not in name.split("/") and is_inside(self._folder, name)]
        return [name for name in inside if within(self._folder, name).is_file()]

    def remove(self, name: str) -> bool:
        """False, and the file stays, if it has been edited."""
        if not self._ledger.is_ours(name):
            return False
        del self._ledger.checksums[name]
        self._removed.append(name)
        return True

    def commit(self) -> None:
        self._staging.write(LEDGER_FILE, self._ledger.to_bytes())
        self._staging.commit(remove=self._removed)


@contextmanager
def batched(folder: Path) -> Iterator[Batch]:
    """All of the batch is in place after the block, or none of it."""
    with staged(folder) as staging:
        batch = Batch(folder, staging)
        yield batch
        batch.commit()


def write_files(folder: Path, files: Mapping[str, bytes]) -> tuple[Path, ...]:
    """As one batch."""
    with batched(folder) as batch:
        return tuple(batch.write(name, data) for name, data in files.items())


def write_new_file(path: Path, text: str) -> None:
    """A file that is the user's from then on."""
    with staged(path.parent) as staging:
        if os.path.lexists(path):
            raise HeatexamError(f"{path} already exists, and is left as it is. Give another name.")
        staging.write(path.name, text.encode())
        staging.commit()


def _clear(scratch: Path) -> None:
    """While there is a journal, the scratch folder holds files that are still needed."""
    with uninterrupted():
        if not has_journal(scratch):
            shutil.rmtree(scratch, ignore_errors=True)


def _duplicate(source: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(source)
    except OSError:  # as on a memory stick
        shutil.copy2(source, copy)
