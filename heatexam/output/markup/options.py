"""The words that every format puts with a multiple choice. All are prose."""

from heatexam.notation.prose import BOLD, CLOSE, EMPHASIS, literal, runs
from heatexam.paper import Answer, Option

_LONGEST_IN_BRIEF = 90  # characters of prose, for all the right options together


def instruction(answer: Answer) -> str:
    """With the answer's label, if it has one. Options that are not lettered need no more than that."""
    if answer.label and not answer.lettered:
        return answer.label
    how = "Choose all that apply." if answer.takes_several else "Choose one."
    label = labelled(answer)
    if label.endswith(":"):
        how = how.lower()
    return f"{label} {EMPHASIS}{how}{CLOSE}".strip()


def labelled(answer: Answer) -> str:
    """The label, ready for something to follow it."""
    needs_colon = answer.label and not answer.label.endswith(("?", ":", "."))
    return f"{answer.label}:" if needs_colon else answer.label


def fault(option: Option) -> str:
    """Why a wrong option is wrong; empty where nothing is known."""
    return f"Slip: {option.slip.removesuffix('.')}." if option.slip else option.why


def faults(answer: Answer) -> list[tuple[str, str]]:
    """The letter and the fault of each wrong option that has one."""
    return [(option.letter, fault(option)) for option in answer.lettered if fault(option)]


def in_brief(answer: Answer, longest: int = _LONGEST_IN_BRIEF) -> str:
    """The right letters, each with enough of its words to know it by."""
    right = [option for option in answer.lettered if option.is_right]
    each = longest // len(right)
    return "; ".join(f"{BOLD}({option.letter}){CLOSE} {opening(option.words, each)}" for option in right)


def opening(prose: str, longest: int) -> str:
    """Cut between words, and never within mathematics. Emphasis is dropped from what is cut."""
    if len(prose) <= longest:
        return prose
    kept = ""
    for run in runs(prose):
        room = longest - len(kept)
        if run.is_math:
            if kept and room <= 0:
                return f"{kept.rstrip()}…"
            kept += f"${run.text}$"
            continue
        text = literal(run.text)
        if len(text) > max(room, 1):
            whole_words = text[: max(room, 0)].rpartition(" ")[0]
            return f"{kept}{whole_words}".rstrip(" ,;:") + "…"
        kept += text
    return kept
