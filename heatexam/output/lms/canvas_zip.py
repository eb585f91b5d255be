"""The QTI zip that Canvas imports: quizzes, their settings and their pictures."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from heatexam.files.archive import zipped
from heatexam.notation.numbers import plain_number
from heatexam.output.lms.bank import Bank
from heatexam.output.lms.canvas_items import IMAGES, metadata
from heatexam.output.lms.png import Png
from heatexam.output.lms.xml import document, node
from heatexam.paper import Figure

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_CARTRIDGE = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_CANVAS = "http://canvas.instructure.com/xsd/cccv1p0"
_SETTINGS_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


@dataclass(frozen=True)
class Quiz:
    ident: str
    title: str
    points: float
    contents: Sequence[Element]  # items, or groups of them
    description: str = ""  # HTML

    @property
    def questions_file(self) -> str:
        return f"{self.ident}/{self.ident}.xml"

    @property
    def settings_file(self) -> str:
        return f"{self.ident}/assessment_meta.xml"


def identity(bank: Bank) -> str:
    """Canvas can overwrite what has an identifier that it knows, so only the same questions may share one."""
    drawn = [
        (number, question.version, question.points, piece.template, piece.givens)
        for number, questions in bank.problems.items()
        for question in questions
        for piece in question.pieces
    ]
    return "heatexam_" + hashlib.sha256(repr((bank.title, drawn)).encode()).hexdigest()[:16]


def common_notes(bank: Bank) -> list[str]:
    notes = ["Results are hidden. To show the solutions, tick 'Let Students See Their Quiz Responses'."]
    if bank.takes_several:
        notes.append("Where all that apply are asked for, Canvas gives part marks.")
    return notes


def archive(ident: str, quizzes: Sequence[Quiz], pictures: Mapping[Figure, Png]) -> bytes:
    images = {f"{IMAGES}/{png.name}": png.data for png in pictures.values()}
    files = {"imsmanifest.xml": document(_manifest(ident, quizzes, images))}
    for quiz in quizzes:
        root = node("section", *quiz.contents, ident="root_section")
        assessment = node("assessment", metadata(cc_maxattempts="1"), root, ident=quiz.ident, title=quiz.title)
        files[quiz.questions_file] = document(node("questestinterop", assessment, xmlns=_QTI))
        files[quiz.settings_file] = document(_settings(quiz))
    return zipped(files | images)


def _settings(quiz: Quiz) -> Element:
    settings = {
        "title": quiz.title,
        "description": quiz.description,
        "quiz_type": "assignment",
        "points_possible": plain_number(round(quiz.points, 6)),
        "allowed_attempts": "1",
        "shuffle_answers": "false",
        "hide_results": "always",  # or a student sees the worked solution on submitting
        "available": "false",  # unpublished, until the instructor has looked at it
    }
    return node("quiz", *(node(name, value) for name, value in settings.items()), identifier=quiz.ident, xmlns=_CANVAS)


def _manifest(ident: str, quizzes: Sequence[Quiz], images: Iterable[str]) -> Element:
    def resource(identifier: str, kind: str, file: str) -> Element:
        return node("resource", node("file", href=file), identifier=identifier, type=kind, href=file)

    resources = node("resources")
    for quiz in quizzes:
        questions = node("file", href=quiz.questions_file)
        needs = node("dependency", identifierref=f"{quiz.ident}_settings")
        resources.append(node("resource", questions, needs, identifier=quiz.ident, type="imsqti_xmlv1p2"))
        resources.append(resource(f"{quiz.ident}_settings", _SETTINGS_TYPE, quiz.settings_file))
    resources.extend(resource(f"{ident}_image_{i}", "webcontent", file) for i, file in enumerate(images, 1))
    schema = node("metadata", node("schema", "IMS Content"), node("schemaversion", "1.1.3"))
    return node("manifest", schema, node("organizations"), resources, identifier=f"{ident}_manifest", xmlns=_CARTRIDGE)
