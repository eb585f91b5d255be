"""A list of moves that is written down before the first is made, so that any later command can finish them.

Each move is one rename, and making it twice does no harm. No name is ever without a file, the manifest's least of all.
"""

import json
import os
from dataclasses import asdict, dataclass
from pathlib import Path

from heatexam.errors import HeatexamError
from heatexam.files.ledger import checksum
from heatexam.files.safe_names import is_inside, spare_name, within

_FILE = "journal.json"


@dataclass(frozen=True)
class Move:
    name: str  # within the folder
    source: str | None  # the file to put there, within the scratch folder; None removes what is there
    replaces: str | None  # the checksum of what should be there until then; None for nothing


def write_journal(scratch: Path, moves: list[Move]) -> None:
    """From the moment that this returns, the moves will be made."""
    draft = scratch / f"{_FILE}.draft"
    with draft.open("w", encoding="utf-8") as file:
        json.dump([asdict(move) for move in moves], file)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(scratch / _FILE)


def has_journal(scratch: Path) -> bool:
    return (scratch / _FILE).exists()


def carry_out(folder: Path, scratch: Path, moves: list[Move]) -> None:
    for move in moves:
        target = within(folder, move.name)
        if move.source is None:
            target.unlink(missing_ok=True)
        elif (source := within(scratch, move.source)).exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
    (scratch / _FILE).unlink()


def finish_interrupted(folder: Path, scratch: Path) -> None:
    """Makes the moves of a command that was killed. A file that someone has changed since then stays as it is."""
    moves = []
    for move in _read_journal(folder, scratch):
        target = within(folder, move.name)
        if not target.is_file() or checksum(target) == move.replaces:
            moves.append(move)
        elif move.source is not None:
            moves.append(Move(spare_name(folder, move.name, "new"), move.source, None))
    carry_out(folder, scratch, moves)


def _read_journal(folder: Path, scratch: Path) -> list[Move]:
    """The folder may have come from someone else, so its journal reaches nothing outside it."""
    path = scratch / _FILE
    try:
        moves = [Move(**entry) for entry in json.loads(path.read_bytes())]
        sources = [move.source for move in moves if move.source is not None]
        names = [*(move.name for move in moves), *(f"{scratch.name}/{source}" for source in sources)]
        is_sound = all(is_inside(folder, name) for name in names) and all(is_inside(scratch, s) for s in sources)
    except (ValueError, TypeError, AttributeError, RecursionError):
        is_sound = False
    if not is_sound:
        raise HeatexamError(f"{path} is damaged, so an interrupted command cannot be finished. Move {scratch} away.")
    return moves
