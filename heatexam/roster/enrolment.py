"""Tells from a roster's status and role columns who sits the exam. Only a value known to mean otherwise skips a row."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from heatexam.files.table import Row
from heatexam.roster import headers
from heatexam.roster.columns import Layout
from heatexam.roster.headers import header_key, keys

_ENROLLED = keys(
    "Student, Students, StudentEnrollment, Learner, Participant, Enrolled, Active, Registered, Web registered, Current,"
    "Added, E, Teilnehmer/in, Teilnehmer, Studierende, Student/in, Aktiv, Angemeldet, Zugelassen, Étudiant, Inscrit,"
    "Actif, Estudiante, Alumno, Activo, Matriculado, Inscrito, Estudante, Aluno, Ativo, Studente, Attivo, Студент, 学生"
)
_LEFT = keys(
    "Dropped, Drop, Withdrawn, Withdrew, Withdraw, Withdrawal, W, WD, WL, Inactive, Waitlisted, Waitlist, Waiting,"
    "Wait list, Wait listed, Waiting list, Suspended, Deleted, Delete, Removed, Cancelled, Canceled, Rejected,"
    "Unenrolled, Disenrolled, Deregistered, Not enrolled, Not registered, Not current, Not active, Disabled,"
    "Deactivated, Unavailable, Abgemeldet, Inaktiv, Storniert, Warteliste, Exmatrikuliert, Gesperrt, Désinscrit,"
    "Inactif, Suspendu, Abandon, Liste d'attente, Baja, Retirado, Retirada, Inactivo, Inactiva, Suspendido,"
    "Lista de espera, Trancado, Trancada, Cancelado, Cancelada, Desistente, Inativo, Suspenso, Ritirato, Sospeso,"
    "Inattivo, Uitgeschreven, Отчислен, Отчислена, 退课, 退学"
)
_STAFF = keys(
    "Instructor, Co-instructor, Teacher, Editing teacher, Non-editing teacher, Professor, Lecturer, Faculty, Staff,"
    "TA, GTA, GSI, Teaching assistant, Assistant, Tutor, Grader, Marker, Reader, Observer, Designer, Course designer,"
    "Course builder, Course creator, Facilitator, Coordinator, Manager, Admin, Administrator, Librarian, Guest,"
    "StudentView, Test student, Demo student, Trainer, Trainer/in, Dozent, Dozent/in, Tutor/in, Enseignant, Tuteur,"
    "Enseignant non éditeur, Profesor, Profesora, Professora, Profesor sin permiso de edición, Ayudante, Monitor,"
    "Docente, Docent, Преподаватель, Учитель, Ассистент, 教师, 助教"
)
_YES = keys("Yes, Y, True, 1, X")
_NO = keys("No, N, False, 0")
# What may stand beside a status without changing it, as in "Dropped by student on 2027-01-12" and "Web Drop".
_FILLER = re.compile(r"\b(?:web|course|class|student|by|on|from|the|late|officially|administrative(?:ly)?)\b|\d", re.I)


class _Meaning(Enum):
    SITS = auto()
    DOES_NOT_SIT = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Standing:
    """Each of these is a column and a row's value in it, in words."""

    excluded_by: str | None
    unknown: tuple[str, ...]


class Enrolment:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        kinds = (headers.STATUS, headers.ROLE, headers.IS_ENROLLED, headers.HAS_LEFT)
        self._kinds = {column: kind for kind in kinds for column in layout.columns_headed(kind)}

    def standing(self, row: Row) -> Standing:
        found: dict[_Meaning, list[str]] = {meaning: [] for meaning in _Meaning}
        for column, kind in self._kinds.items():
            if value := row.cell(column)[:100]:
                found[_meaning(value, kind)].append(f"{self._layout.label(column)} is '{value}'")
        return Standing(next(iter(found[_Meaning.DOES_NOT_SIT]), None), tuple(found[_Meaning.UNKNOWN]))


def _meaning(value: str, kind: frozenset[str]) -> _Meaning:
    key = header_key(value)
    if kind in (headers.IS_ENROLLED, headers.HAS_LEFT) and (key in _YES or key in _NO):
        sits = key in (_YES if kind == headers.IS_ENROLLED else _NO)
        return _Meaning.SITS if sits else _Meaning.DOES_NOT_SIT
    whole = _meaning_of_one(value, kind)
    if whole is not _Meaning.UNKNOWN:
        return whole
    # Someone with several roles, or several sections, sits if any of them says so.
    several = {
        _meaning_of_one(piece, kind) for piece in re.split(r"[,;/|()]| - ", value) if re.search(r"[^\W\d]", piece)
    }
    if several == {_Meaning.DOES_NOT_SIT}:
        return _Meaning.DOES_NOT_SIT
    return _Meaning.SITS if several == {_Meaning.SITS} else _Meaning.UNKNOWN


def _meaning_of_one(value: str, kind: frozenset[str]) -> _Meaning:
    key = header_key(value)
    if key in _ENROLLED:
        return _Meaning.SITS
    is_staff = kind == headers.ROLE and key.removesuffix("enrollment") in _STAFF  # Canvas has "TaEnrollment"
    undated = header_key(_FILLER.sub("", value))
    has_left = key in _LEFT or (undated in _LEFT and len(undated) > 2)  # "W1" may be a week or a workshop
    return _Meaning.DOES_NOT_SIT if is_staff or has_left else _Meaning.UNKNOWN
