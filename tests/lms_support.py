"""Reads exported banks back, and marks entries by each system's rules. It shares no code with the exporter."""

import base64
import html
import re
import zipfile
from dataclasses import dataclass
from decimal import Decimal
from urllib.parse import unquote
from xml.etree import ElementTree

_GAP = re.compile(r"\{(\d*):([A-Z_]+):((?:\\.|[^}])*)\}")
_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"


@dataclass
class Alternative:
    right: bool
    answer: str
    feedback: str

    @property
    def ends(self):
        centre, tolerance = map(Decimal, re.fullmatch(f"({_NUMBER}):({_NUMBER})", self.answer).groups())
        assert tolerance >= 0
        return centre - tolerance, centre + tolerance


@dataclass
class Gap:
    weight: int
    kind: str
    alternatives: list[Alternative]

    def match(self, entry):
        """The first alternative that fits, as in Moodle."""
        if self.kind == "MULTICHOICE":
            return next(a for a in self.alternatives if a.answer == entry)
        return next((a for a in self.alternatives if a.ends[0] <= Decimal(str(entry)) <= a.ends[1]), None)

    def accepts(self, entry):
        found = self.match(entry)
        return found is not None and found.right


def _shown(source):
    markup = html.unescape(source).replace(r"\}", "}").replace(r"\#", "#")
    assert "<" not in markup
    return html.unescape(markup)


def read_gaps(text):
    gaps = []
    for weight, kind, body in _GAP.findall(text):
        alternatives = []
        for source in body.split("~"):
            mark, answer, feedback = re.fullmatch(r"(=|%0%)((?:\\#|[^#])+)(?:#(.*))?", source).groups("")
            alternatives.append(Alternative(mark == "=", _shown(answer), _shown(feedback)))
        gaps.append(Gap(int(weight), kind, alternatives))
    return gaps


@dataclass
class Cloze:
    category: list[str]
    name: str
    text: str
    solution: str
    images: dict[str, bytes]

    @property
    def gaps(self):
        return read_gaps(self.text)


def read_moodle(path):
    questions, category = [], None
    for question in ElementTree.parse(path).getroot():
        if question.get("type") == "category":
            names = re.split("(?<!/)/(?!/)", question.findtext("category/text"))
            category = [name.replace("//", "/").strip() for name in names]
            continue
        assert question.get("type") == "cloze"
        fields, images = [question.find("questiontext"), question.find("generalfeedback")], {}
        for field in fields:
            files = {file.get("name"): base64.b64decode(file.text) for file in field.iter("file")}
            assert set(re.findall('src="@@PLUGINFILE@@/([^"]+)"', field.findtext("text"))) == set(files)
            images |= files
        texts = [field.findtext("text") for field in fields]
        questions.append(Cloze(category, question.findtext("name/text"), *texts, images))
    return questions


class QtiItem:
    def __init__(self, element):
        self.ident, self.title = element.get("ident"), element.get("title")
        fields = element.iterfind(".//{*}qtimetadatafield")
        self.fields = {field.findtext("{*}fieldlabel"): field.findtext("{*}fieldentry") for field in fields}
        self.text = element.findtext("{*}presentation/{*}material/{*}mattext")
        self.solution = element.findtext("{*}itemfeedback[@ident='general_fb']//{*}mattext")
        self.points = float(self.fields["points_possible"])
        self.is_text = self.fields["question_type"] == "text_only_question"
        if self.is_text:
            return
        # Canvas counts every condition on a number as right, so there must be only one.
        always, self._right = element.findall(".//{*}conditionvar")
        assert always.find("{*}other") is not None
        labels = element.iterfind(".//{*}render_choice/{*}response_label")
        self.options = {label.findtext(".//{*}mattext"): label.get("ident") for label in labels}
        scaled = re.search(r"in units of \\\(10\^\{(-\d+)\}", self.text)
        self.power = int(scaled[1]) if scaled else 0

    @property
    def ends(self):
        return tuple(Decimal(self._right.findtext(f"{{*}}{tag}")) for tag in ("vargte", "varlte"))

    def accepts(self, entry):
        """Scales the entry as the question says to, and keeps four decimals of everything."""
        if self.options:
            return self.options[entry] == self._right.findtext("{*}varequal")
        low, typed, high = (float(n) for n in (self.ends[0], Decimal(str(entry)).scaleb(-self.power), self.ends[1]))
        return round(low, 4) <= round(typed, 4) <= round(high, 4)


@dataclass
class Group:
    title: str
    points: float
    items: list[QtiItem]


@dataclass
class Quiz:
    title: str
    points: float
    groups: list[Group]
    items: list[QtiItem]  # those in no group
    images: dict[str, bytes]
    hides_results: bool


def read_canvas(path):
    (quiz,) = read_quizzes(path)
    return quiz


def read_quizzes(path):
    """Finds every file through the manifest, as the importer does."""
    with zipfile.ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = ElementTree.fromstring(files.pop("imsmanifest.xml"))
    assert {file.get("href") for file in manifest.iterfind(".//{*}file")} == set(files)
    return [_quiz(resource, files) for resource in manifest.iterfind(".//{*}resource[@type='imsqti_xmlv1p2']")]


def _quiz(resource, files):
    assessment = ElementTree.fromstring(files.pop(resource.find("{*}file").get("href"))).find("{*}assessment")
    settings = ElementTree.fromstring(files.pop(f"{assessment.get('ident')}/assessment_meta.xml"))
    assert settings.findtext("{*}title") == assessment.get("title")
    groups = []
    for section in assessment.iterfind("{*}section/{*}section"):
        assert section.findtext(".//{*}selection_number") == "1"
        items = [QtiItem(item) for item in section.iterfind("{*}item")]
        groups.append(Group(section.get("title"), float(section.findtext(".//{*}points_per_item")), items))
    loose = [QtiItem(item) for item in assessment.iterfind("{*}section/{*}item")]
    for item in (*loose, *(item for group in groups for item in group.items)):
        for source in re.findall('src="([^"]+)"', item.text + (item.solution or "")):
            assert unquote(source).removeprefix("$IMS-CC-FILEBASE$/") in files
    points = float(settings.findtext("{*}points_possible"))
    return Quiz(assessment.get("title"), points, groups, loose, files, settings.findtext("{*}hide_results") == "always")


def with_checks(answer, problem):
    """Its points, and those of the checks that support it."""
    return sum(other.points for other in problem.answers if answer.name in (other.name, other.goes_with))
