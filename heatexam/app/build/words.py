"""The screen's names for what the command line calls otherwise."""

import re

from heatexam.app.workspace import workspace

FORMATS = {
    "Papers": {"docx": "Word", "latex": "LaTeX", "html": "Web page"},
    "Quizzes": {
        "canvas-quizzes": "Canvas: a quiz for each version, for exams",
        "canvas": "Canvas: one random quiz, for drill",
        "moodle": "Moodle: a question bank",
    },
}
_CONTROLS = {
    " (header text, or a number from 1)": "",
    "add --id-column": "set “ID column” to",
    "To add a column, use --name-column": "Add the other half with “Name column” and “Rest of the name”",
    "add --name-column": "set “Name column” to",
    "--id-column": "“ID column”",
    "--name-column": "“Name column”",
    "use --to canvas-quizzes": "choose “a quiz for each version”",
    "--encoding": "“Encoding”",
    "Add --solutions to write new ones": "Press “Write solutions” for new ones",
    "Name a .zip file to have them apart": "Tick “A file for each paper” to have them apart",
    "name a .zip file": "tick “A file for each paper”",
}
_SECOND_NAME = re.compile(r"(?<=\d) --name-column")


def on_screen(message: str) -> str:
    """A command's message, with controls in place of flags."""
    message = _SECOND_NAME.sub(" and “Rest of the name” to", message)
    for typed, shown in _CONTROLS.items():
        message = message.replace(typed, shown)
    return workspace().shorten(message)
