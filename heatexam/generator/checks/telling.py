"""Whether a template's parts test what they ask: slips must show in the answers, and choices must vary."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from heatexam.generator.worksheet.record import Working

FEWEST_DRAWS = 20  # of a choice or a slip; in fewer, sameness may be chance


class Tally:
    """Counts, over many draws, the right options of each choice and how often each minor slip shows."""

    def __init__(self) -> None:
        self._options: defaultdict[str, Counter[float | str]] = defaultdict(Counter)  # by the choice's name
        self._made: Counter[str] = Counter()  # draws that have each minor slip
        self._shown: Counter[str] = Counter()  # those in which it leaves an accepted range

    def add(self, working: Working) -> None:
        for name, asked in working.asked.items():
            if asked.kind == "choice" and not asked.is_fixed:
                self._options[name][working.answers[name]] += 1
        if working.dropped:  # a slip may have shown only in the answers that went
            return
        for slip, moved in working.slip_answers.items():
            if slip in working.minor_slips:
                self._made[slip] += 1
                self._shown[slip] += bool(moved)

    def faults(self) -> list[str]:
        causes = []
        for name, counts in self._options.items():
            if len(counts) == 1 and counts.total() >= FEWEST_DRAWS:
                (option,) = counts
                causes.append(
                    f"the choice {name} is '{option}' in all {counts.total()} draws, so it can be learnt by heart. "
                    "Widen the ranges, or declare it with fixed=True"
                )
        for slip, count in self._made.items():
            if count >= FEWEST_DRAWS and not self._shown[slip]:
                causes.append(
                    f"the slip '{slip}' earns full marks in all {count} draws. Change the ranges or `tolerance` so "
                    "that it shows, or take it out"
                )
        return causes

    def hiding_slips(self) -> dict[str, float]:
        """The minor slips that show at times but hide in most draws, with the share in which they hide."""
        shown = {slip: self._shown[slip] / count for slip, count in self._made.items() if count >= FEWEST_DRAWS}
        return {slip: 1 - share for slip, share in shown.items() if 0 < share < 0.5}


def unseen_slips(working: Working) -> Iterator[str]:
    """A cause for each main slip that moves no answer of a part in which it is made, nor of a later one."""
    for index, part in enumerate(working.parts):
        onwards = {asked.name for later in working.parts[index:] for asked in later.asked}
        for slip in dict.fromkeys(slip for line in part.lines for slip in line.slip_names):
            if slip not in working.minor_slips and onwards.isdisjoint(working.slip_answers[slip]):
                yield (
                    f"the slip '{slip}' earns full marks from part {part.letter} on, where it is made. "
                    "Keep it clear of the accepted range with sheet.prefer, or make it one of minor_slips"
                )
