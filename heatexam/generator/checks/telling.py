"""Whether a template's parts test what they ask: slips must show in the answers, and choices must vary."""

from collections import Counter, defaultdict

from heatexam.generator.worksheet.record import PartPlan, Working

FEWEST_DRAWS = 20  # of a choice or a slip; in fewer, sameness may be chance


class Tally:
    """Counts, over many draws, the right options of each choice and how often each slip shows."""

    def __init__(self) -> None:
        self._options: defaultdict[str, Counter[float | str]] = defaultdict(Counter)  # by the choice's name
        self._made: Counter[str] = Counter()  # draws that have each minor slip
        self._shown: Counter[str] = Counter()  # those in which it leaves an accepted range
        # By slip and part, whether it moved one of that part's own answers in each draw.
        self._in_part: defaultdict[tuple[str, str], list[bool]] = defaultdict(list)

    def add(self, working: Working) -> None:
        for name, asked in working.asked.items():
            if asked.kind == "choice" and not asked.is_fixed:
                self._options[name][working.answers[name]] += 1
        if working.dropped:  # a slip may have shown only in the answers that went
            return
        for slip, part in _parts_of_slips(working).items():
            moved = working.slip_answers[slip]
            if slip in working.minor_slips:
                self._made[slip] += 1
                self._shown[slip] += bool(moved)
            if own := [asked.name for asked in part.asked if asked.kind == "number"]:
                self._in_part[slip, part.letter].append(any(name in moved for name in own))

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

    def remarks(self) -> list[str]:
        """On slips that cost nothing in their own part in most draws, though they show at times, or further on."""
        remarks = []
        for (slip, letter), shows in self._in_part.items():
            hidden = shows.count(False) / len(shows)
            if len(shows) >= FEWEST_DRAWS and hidden > 0.5:
                remarks.append(f"the slip '{slip}' earns full marks for part {letter} in {hidden:.0%} of draws")
        return remarks


def _parts_of_slips(working: Working) -> dict[str, PartPlan]:
    """The part in which each slip is first made."""
    return {slip: part for part in reversed(working.parts) for line in part.lines for slip in line.slip_names}
