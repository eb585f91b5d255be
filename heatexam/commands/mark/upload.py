"""`upload.csv`: finds each marked student in the roster, and says who is left out."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from heatexam.errors import excerpt
from heatexam.files.student_ids import loose_id
from heatexam.files.text import read_bytes
from heatexam.generator.exam.manifest import Manifest, RosterRecord
from heatexam.marking.scores import StudentMarks
from heatexam.output.tables.upload import UPLOAD, item_title, upload_csv
from heatexam.roster.headers import MOODLE_EMAIL, header_key
from heatexam.roster.students import Roster, read_roster

_LIST_LENGTH = 300  # of the IDs in a warning, in characters
_REQUIRED = {"blackboard": ("username",), "brightspace": ("orgdefinedid", "username")}  # a row needs one of these


@dataclass(frozen=True)
class Upload:
    data: bytes
    notes: list[str]
    warnings: list[str]


def read_given_roster(path: Path, id_column: str | None, name_columns: Sequence[str], encoding: str | None) -> Roster:
    """`encoding` may be meant for the response sheet alone, so a roster in UTF-8 does without it."""
    if encoding and _is_utf8(read_bytes(path)):
        encoding = None
    return read_roster(path, id_column=id_column, name_columns=name_columns, encoding=encoding)


def make_upload(
    students: Sequence[StudentMarks], manifest: Manifest, given: Roster | None, title: str | None
) -> Upload:
    """A roster that is `given` takes the place of the one in the manifest."""
    finished = [student for student in students if student.total is not None]
    notes = list(given.notes) if given else []
    roster = given.identities if given else manifest.roster
    if roster is None:
        listed = {student.student_id: [student.student_id, student.name] for student in finished}
        roster = RosterRecord(columns=["student_id", "name"], students=listed)
        notes.append(
            f"This build holds no roster's columns, so {UPLOAD} has only IDs and names. "
            "For the layout that your gradebook imports, add --roster FILE."
        )
    elif roster.system != "plain":
        notes.append(f"{UPLOAD} is laid out for {roster.system.title()}.")
    places = _places_in(given, finished) if given else {student_id: student_id for student_id in roster.students}
    totals = {}
    unlisted = []
    for student in finished:
        place = places.get(student.student_id)
        if place is not None and student.total is not None and _can_be_matched(roster, place):
            totals[place] = student.total
        else:
            unlisted.append(student.student_id)
    warnings = _moodle_warnings(roster, totals)
    if unlisted:
        warnings.append(
            f"Marked, but left out of {UPLOAD}: {excerpt(', '.join(unlisted), _LIST_LENGTH)}. The roster has no row "
            "that is surely theirs, with an ID that its system knows. Correct the ID or name in the response sheet, "
            "or give a newer roster with --roster FILE."
        )
    out_of = max((student.out_of or 0 for student in students if student.marks), default=None)
    data = upload_csv(roster, totals, out_of, title or item_title(roster, manifest.exam.title))
    return Upload(data, notes, warnings)


def _is_utf8(data: bytes) -> bool:
    try:
        return "\0" not in data.decode()
    except UnicodeDecodeError:
        return False


def _can_be_matched(roster: RosterRecord, student_id: str) -> bool:
    required = _REQUIRED.get(roster.system)
    cells = zip(roster.columns, roster.students[student_id], strict=True)
    return required is None or any(cell for title, cell in cells if header_key(title) in required)


def _moodle_warnings(roster: RosterRecord, student_ids: Iterable[str]) -> list[str]:
    rows = [roster.students[student_id] for student_id in student_ids]
    gappy = [title for column, title in enumerate(roster.columns) if not all(row[column] for row in rows)]
    whole = [title for title in roster.columns if header_key(title) in MOODLE_EMAIL and title not in gappy]
    if roster.system != "moodle" or not gappy or not whole:
        return []
    return [f"In Moodle, identify users by '{whole[0]}': '{gappy[0]}' is blank for some."]


def _places_in(roster: Roster, students: Sequence[StudentMarks]) -> dict[str, str]:
    """The roster's ID of each student who is beyond doubt in it."""
    names = {listed.id: _words(listed.name) for listed in roster.students}
    by_id = _index(names, lambda listed: [loose_id(listed)])
    by_alias = _index(names, lambda listed: list(map(loose_id, roster.aliases[listed])))
    by_name = _index(names, lambda listed: [" ".join(sorted(names[listed]))])
    claims: dict[str, list[str]] = {}
    for student in students:
        typed = student.student_id
        key = loose_id(typed.removeprefix("#"))
        found = [typed] if typed in names else by_id.get(key) or by_alias.get(key)
        found = found or by_name.get(" ".join(sorted(_words(typed))), [])
        own_name = _words(student.name)
        # One mistyped digit must not give a mark to somebody else.
        found = [listed for listed in found if not own_name or not names[listed] or own_name & names[listed]]
        if len(found) == 1:
            claims.setdefault(found[0], []).append(typed)
    return {claimants[0]: listed for listed, claimants in claims.items() if len(claimants) == 1}


def _index(student_ids: Iterable[str], keys_of: Callable[[str], list[str]]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for student_id in student_ids:
        for key in filter(None, set(keys_of(student_id))):
            found.setdefault(key, []).append(student_id)
    return found


def _words(name: str) -> set[str]:
    """Without case or accents, which whoever types a name may leave out."""
    return set(map(header_key, name.replace(",", " ").replace("-", " ").split())) - {""}
