"""What the writer and the reader of a response sheet agree on."""

from heatexam.notation.numbers import plain_number
from heatexam.paper import Answer, Part

WHO = ("student_id", "name", "version")
NOT_ASKED = "n/a"  # fills the columns of templates that a paper did not pick


def column_title(problem: int, part: Part, answer: Answer) -> str:
    """`1a Bi`, `1a lumped [yes / no]`, `1b t [min]`, `2a T_of_x [points out of 6]`."""
    hints = {
        "number": answer.unit,
        "choice": " / ".join(answer.options),
        "derivation": f"points out of {plain_number(answer.points)}",
    }
    return f"{problem}{part.letter} {answer.name} [{hints[answer.kind]}]".removesuffix(" []")
