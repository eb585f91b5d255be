"""Which fields the heading and each kind of problem have. Keys that have no field are left as they are."""

from dataclasses import dataclass
from typing import Any

from heatexam.app.compose import fields
from heatexam.app.compose.fields import Field, Figures, Menu, Pin, Prose, Switch
from heatexam.commands.preview.outline import Number, Outline

KINDS = {"calculation": "Calculation", "choice": "Multiple choice", "truth": "True or false", "open": "Open question"}
FILE_KEYS = ("logo", "figure")
_HELP = {"inline": "With each problem", "sheet": "On one sheet", "none": "None: open book"}
_PIN_HINT = "Empty ones are drawn. Type 125 mm, or 100 to 150 mm by 10, or 100 or 125 mm."
_SPACE = Figures("space", "Room to work, 0 to 5", placeholder="as the exam")
_TOLERANCE = Field("tolerance", "Tolerance", placeholder="such as 3%")
_ANSWERS = Menu("answers", "Answers", options={"numbers": "Numbers", "choices": "Multiple choice"}, default="numbers")
_FORMULAS = Menu("formulas", "Formulas given", options={"": "As the exam", **_HELP})


@dataclass(frozen=True)
class Group:
    title: str
    fields: list[Field]
    hint: str = ""
    is_folded: bool = False
    is_list: bool = False  # each label stands beside its field


def heading_form() -> list[Group]:
    words = [
        Field("title", "Title"),
        Field("course", "Course"),
        Field("institution", "Institution", is_wide=True),
        fields.Date("date", "Date", placeholder="2027-03-12"),
        fields.Duration("duration", "Duration", placeholder="90 minutes"),
        fields.Instructions("instructions", "Instructions", "One a line, or “none”.", "Three general ones"),
        fields.Pledge("honour_statement", "Honour statement", placeholder="yes, or your own words", is_wide=True),
    ]
    papers = [
        Figures("versions", "Versions", placeholder="1"),
        Menu("formulas", "Formulas given", options=_HELP, default="inline"),
        Menu("layout", "Layout", options={"spaced": "Room to work", "compact": "Questions only"}, default="spaced"),
        Menu("paper", "Paper", options={"a4": "A4", "letter": "Letter"}, default="a4"),
        Switch("shuffle", "Shuffle the problems"),
        Switch("decoys", "Add unneeded givens"),
    ]
    rare = [
        Menu("spelling", "Spelling", options={"uk": "UK", "us": "US"}, default="uk"),
        _TOLERANCE,
        Figures("space", "Room to work, 0 to 5", placeholder="1"),
        Field("logo", "Logo", placeholder="a file in the exam’s folder"),
        Field("seed", "Seed", "It fixes every number. Keep it from students.", is_wide=True),
    ]
    return [Group("", words), Group("Papers", papers), Group("More", rare, is_folded=True)]


def kind_of(entry: dict[str, Any]) -> str:
    """Of a typed question. It is empty for any other problem."""
    if "template" in entry or "concepts" in entry:
        return ""
    if "step" in entry:
        return "calculation"
    if isinstance(entry.get("right"), bool):
        return "truth"
    return "choice" if "right" in entry or "wrong" in entry else "open"


def question_form(kind: str) -> list[Group]:
    hint = "Mathematics goes between dollar signs."
    if kind == "calculation":
        hint = f"{{{{ L }}}} prints a given. {hint}"
    answers: dict[str, list[Field]] = {
        "calculation": [
            fields.Givens("givens", "Givens", "Such as L and 4 mm, or 4 to 8 mm by 1, or 4 or 6 mm."),
            fields.Steps("step", "Steps", "Such as q = k*A*dT/L, in W. The last step is asked for."),
        ],
        "choice": [fields.RightOptions("right", "Right"), fields.WrongOptions("wrong", "Wrong")],
        "truth": [fields.Truth("right", "It is", options={"": "Choose", "true": "True", "false": "False"})],
        "open": [Prose("solution", "Solution")],
    }
    main = [Prose("question", "Question", hint), *answers[kind], Field("title", "Title"), Figures("points", "Points")]
    rare: list[Field] = [] if kind == "open" else [Prose("solution", "Note for the key")]
    if kind == "calculation":
        rare += [_ANSWERS, _TOLERANCE]
        rare.append(fields.Names("differences", "Differences", "Givens for which 10 °C is 10 K."))
        rare.append(fields.Names("temperatures", "Temperatures", "Givens for which it is 283.15 K."))
    else:
        rare.append(fields.Givens("givens", "Givens", "{{ L }} prints one in the question or an option."))
    rare += [
        _SPACE,
        Field("figure", "Figure", placeholder="a file in the exam’s folder"),
        Field("figure_description", "What the figure shows", is_wide=True),
    ]
    return [Group("", main), Group("More", rare, is_folded=True)]


def template_form(entry: dict[str, Any], outline: Outline | None) -> list[Group]:
    """There is no outline for a list of templates, a set, a topic's concept questions, or a name that is not known."""
    has_parts = outline is not None and len(outline.parts) > 1
    main: list[Field] = []
    if outline and (has_parts or "parts" in entry):
        main.append(fields.Parts("parts", "Parts", prompts=outline.parts))
    if (outline is None and isinstance(entry.get("concepts"), str)) or "count" in entry:
        main.append(Figures("count", "How many"))
    main.append(fields.Points("points", "Points", placeholder="20, or a = 8, b = 12" if has_parts else ""))
    if outline and (outline.unknowns or "find" in entry):
        unknowns = {name: _label(name, about) for name, about in outline.unknowns.items()}
        main.append(Menu("find", "Unknown", options={"": "The usual answers", **unknowns}))
    if "concepts" not in entry:
        main += [_FORMULAS, _ANSWERS]
    rare: list[Field] = [fields.Omissible("title", "Title", placeholder="its own, or “none”", is_wide=True)]
    if outline:
        rare.append(Prose("statement", "Your own statement", "{{ h }} prints a given. Keep to the same physics."))
        rare += [Prose(f"prompts.{letter}", f"Your own words for part {letter}") for letter in outline.parts]
    rare += [_SPACE, _TOLERANCE]
    groups = [Group("", main), *_pin_groups(entry, outline), Group("Wording and layout", rare, is_folded=True)]
    return [group for group in groups if group.fields]


def _pin_groups(entry: dict[str, Any], outline: Outline | None) -> list[Group]:
    choices: list[Field] = []
    numbers: list[Field] = []
    properties: list[Field] = []
    if outline:
        for choice in outline.choices:
            options = {"": "Any", **{option: option for option in choice.options}}
            choices.append(Menu(f"givens.{choice.name}", choice.name.replace("_", " ").capitalize(), options=options))
        numbers += map(_pin, outline.numbers)
        properties += map(_pin, outline.properties)
    listed = {field.place[1] for field in (*choices, *numbers, *properties)}
    pinned = entry["givens"] if isinstance(entry.get("givens"), dict) else {}
    numbers += [Pin(f"givens.{name}", name) for name in pinned if name not in listed]
    return [
        Group("Case", choices),
        Group("Givens", numbers, _PIN_HINT, is_list=True),
        Group("Properties from tables", properties, is_folded=True, is_list=True),
    ]


def _pin(number: Number) -> Pin:
    about = "" if number.about == number.name.replace("_", " ") else number.about
    return Pin(f"givens.{number.name}", number.name, about, number.usual)


def _label(name: str, about: str) -> str:
    return f"{name}: {about}" if about else name
