"""What a student could score on numbers asked as choices, knowing no physics. `python -m tests.guessing` prints it."""

import math
import re
from collections import defaultdict
from itertools import combinations
from statistics import fmean

from heatexam import catalogue
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.terms import Terms
from tests.support import solved


def number_in(option):
    mantissa, power = re.match(r"\$(-?[\d.]+)(?:\\times10\^\{(-?\d+)\})?", option.text).groups()
    return float(f"{mantissa}e{power or 0}")


def _least(numbers, measure):
    best = min(map(measure, numbers))
    return [number for number in numbers if math.isclose(measure(number), best, abs_tol=1e-12)]


def _digits(number):
    return len(f"{abs(number):e}".partition("e")[0].replace(".", "").rstrip("0"))


def _ratio(a, b):
    return abs(math.log(a / b)) if a * b > 0 else math.inf


def _partners(number, numbers, factors):
    return sum(abs(_ratio(number, other) - math.log(factor)) < 0.012 for other in numbers for factor in factors)


def _gap(number, numbers):
    return min(abs(number - other) for other in numbers if other != number)


# Each gives the numbers among which it would guess.
STRATEGIES = {
    **{f"letter {letter}": lambda ns, i=i: [ns[i]] for i, letter in enumerate("ABCD")},
    **{f"rank {i + 1}": lambda ns, i=i: [sorted(ns)[i]] for i in range(4)},
    "nearest the mean": lambda ns: _least(ns, lambda n: abs(n - fmean(ns))),
    "farthest from the mean": lambda ns: _least(ns, lambda n: -abs(n - fmean(ns))),
    "one of the closest pair": lambda ns: _least(ns, lambda n: _gap(n, ns)),
    "one of the closest pair by ratio": lambda ns: min(combinations(ns, 2), key=lambda pair: _ratio(*pair)),
    "the most isolated": lambda ns: _least(ns, lambda n: -_gap(n, ns)),
    "others are twice or half of it": lambda ns: _least(ns, lambda n: -_partners(n, ns, [2])),
    "others are a round factor from it": lambda ns: _least(ns, lambda n: -_partners(n, ns, [2, 3, 4, math.pi, 10])),
    "fewest digits": lambda ns: _least(ns, _digits),
    "most digits": lambda ns: _least(ns, lambda n: -_digits(n)),
}


def choices(seeds):
    for template in catalogue.built_in():
        for seed in range(seeds):
            drawn = solved(template.id, seed)
            problem = compose(drawn.template, drawn.working, Terms(as_choices=True, shuffle_key=f"{template.id}{seed}"))
            yield from (answer for answer in problem.answers if answer.lettered)


def scores(answers):
    earned = defaultdict(list)
    for answer in answers:
        numbers = [number_in(option) for option in answer.lettered]
        right = numbers[answer.options.index(answer.value)]
        for name, strategy in STRATEGIES.items():
            guesses = strategy(numbers)
            earned[name].append((right in guesses) / len(guesses))
    return {name: fmean(points) for name, points in earned.items()}


if __name__ == "__main__":
    asked = list(choices(12))
    slips = [sum(bool(option.slip) for option in answer.lettered) for answer in asked]
    print(f"{len(asked)} choices; {fmean(map(bool, slips)):.0%} have a named slip, and {fmean(slips):.2f} on average")
    for name, share in scores(asked).items():
        print(f"{share:6.1%}  {name}")
