"""A Canvas QTI zip: one quiz, with a group of versions for each answer, since an item takes only one number."""

import hashlib
import io
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest
from statistics import fmean
from xml.etree.ElementTree import Element

from heatexam.generator.problem.points import share_out
from heatexam.notation.numbers import plain_number
from heatexam.output.lms.bank import Bank, Package, Question, part_name
from heatexam.output.lms.canvas_items import IMAGES, Item, entry_power, metadata
from heatexam.output.lms.png import Png
from heatexam.output.lms.xml import document, node, shortened
from heatexam.paper import Figure

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_CARTRIDGE = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_CANVAS = "http://canvas.instructure.com/xsd/cccv1p0"
_SETTINGS_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
_EARLIEST_ZIP_DATE = (1980, 1, 1, 0, 0, 0)


def package(bank: Bank, pictures: Mapping[Figure, Png]) -> Package:
    ident = _identity(bank)
    title = shortened(bank.title) or "Exam"
    root = node("section", ident="root_section")
    total = 0.0
    items = 0
    for number, questions in bank.problems.items():
        groups = _groups(questions)
        for i, (group, points) in enumerate(zip(groups, _points(groups, questions), strict=True), 1):
            root.append(_group(f"{ident}_{number}_{i}", _group_title(number, i, group), group, points, pictures))
            total += points
            items += len(group)
    quiz = node("assessment", metadata(cc_maxattempts="1"), root, ident=ident, title=title)
    images = {f"{IMAGES}/{png.name}": png.data for png in pictures.values()}
    quiz_file, settings_file = f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"
    files = {
        "imsmanifest.xml": document(_manifest(ident, quiz_file, settings_file, images)),
        quiz_file: document(node("questestinterop", quiz, xmlns=_QTI)),
        settings_file: document(_settings(ident, title, total)),
    }
    note = f"Each student gets one question from each group: {len(root)} in all, worth {total:g} points."
    notes = [note]
    if bank.takes_several:
        notes.append("Where all that apply are asked for, Canvas gives part marks.")
    return Package(_zipped(files | images), items, tuple(notes))


def _identity(bank: Bank) -> str:
    """Canvas can overwrite what has an identifier that it knows, so only the same questions may share one."""
    drawn = [
        (number, question.version, question.points, piece.template, piece.givens)
        for number, questions in bank.problems.items()
        for question in questions
        for piece in question.pieces
    ]
    return "heatexam_" + hashlib.sha256(repr((bank.title, drawn)).encode()).hexdigest()[:16]


def _groups(questions: Sequence[Question]) -> list[list[Item]]:
    """The first answer of every version, then the second, and so on, whichever template each version has."""
    versions = [
        [
            Item(question.version, piece, answer, question.points[answer.name], entry_power(answer))
            for piece in question.pieces
            for answer in question.asked(piece.parts[0])
        ]
        for question in questions
    ]
    return [_scaled_alike(list(filter(None, group))) for group in zip_longest(*versions)]


def _scaled_alike(group: Sequence[Item]) -> list[Item]:
    """Every version of an answer is entered in the same unit, which then gives no hint of its size."""
    powers: dict[tuple[str, str], int] = {}
    for item in group:
        key = (item.problem.template, item.answer.name)
        powers[key] = min(item.power, powers.get(key, 0))
    return [replace(item, power=powers[item.problem.template, item.answer.name]) for item in group]


def _points(groups: Sequence[Sequence[Item]], questions: Sequence[Question]) -> list[float]:
    """A group has one value for all its items. Where theirs differ, the groups share out the problem's points."""
    if all(len(group) == len(questions) and len({item.points for item in group}) == 1 for group in groups):
        return [group[0].points for group in groups]
    total = max(sum(question.points.values()) for question in questions)
    return share_out(round(total, 6), [fmean(item.points for item in group) for group in groups])


def _group_title(number: int, place: int, group: Sequence[Item]) -> str:
    names = {f" {part_name(item.problem.parts[0])}, {item.answer.name}" for item in group}
    return f"Problem {number}" + (names.pop() if len(names) == 1 else f", answer {place}")


def _group(ident: str, title: str, group: Sequence[Item], points: float, pictures: Mapping[Figure, Png]) -> Element:
    worth = node("selection_extension", node("points_per_item", plain_number(points)))
    selection = node("selection_ordering", node("selection", node("selection_number", "1"), worth))
    items = (
        item.element(f"{ident}_{item.version}", f"{title}, version {item.version}", points, pictures) for item in group
    )
    return node("section", selection, *items, ident=ident, title=shortened(title))


def _settings(ident: str, title: str, points: float) -> Element:
    settings = {
        "title": title,
        "quiz_type": "assignment",
        "points_possible": plain_number(points),
        "allowed_attempts": "1",
        "shuffle_answers": "false",
        "available": "false",  # unpublished, until the instructor has looked at it
    }
    return node("quiz", *(node(name, value) for name, value in settings.items()), identifier=ident, xmlns=_CANVAS)


def _manifest(ident: str, quiz_file: str, settings_file: str, images: Iterable[str]) -> Element:
    def resource(identifier: str, kind: str, file: str) -> Element:
        return node("resource", node("file", href=file), identifier=identifier, type=kind, href=file)

    needs = node("dependency", identifierref=f"{ident}_settings")
    resources = node(
        "resources",
        node("resource", node("file", href=quiz_file), needs, identifier=ident, type="imsqti_xmlv1p2"),
        resource(f"{ident}_settings", _SETTINGS_TYPE, settings_file),
        *(resource(f"{ident}_image_{i}", "webcontent", file) for i, file in enumerate(images, 1)),
    )
    schema = node("metadata", node("schema", "IMS Content"), node("schemaversion", "1.1.3"))
    return node("manifest", schema, node("organizations"), resources, identifier=f"{ident}_manifest", xmlns=_CARTRIDGE)


def _zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name, _EARLIEST_ZIP_DATE)
            entry.create_system = 3  # Unix, so that the bytes are the same on every platform
            entry.external_attr = 0o644 << 16  # its permissions
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
