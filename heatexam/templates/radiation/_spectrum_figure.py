"""The figure of `spectral-surface`."""

import math

from heatexam.authoring import Givens, Sketch

_WIDTH, _HEIGHT = 56, 24  # mm
_SECOND_CONSTANT = 1.4388e-2  # m K


def spectrum_of(given: Givens) -> tuple[list[float], list[float]]:
    """The wavelengths between the bands, and the weight of each band."""
    edges = [edge for i in (1, 2) if (edge := given.get(f"wavelength{i}"))]
    if given.get("band") in ("below", "above"):
        return edges, [1, 0] if given.band == "below" else [0, 1]
    if given.task in ("black body", "window"):
        return edges, [0, given.get("transmissivity_band", 1), 0]
    return edges, [given.get(f"emissivity{i}") for i in range(1, len(edges) + 2)]


def figure(sketch: Sketch, given: Givens) -> None:
    edges, levels = spectrum_of(given)
    if given.task == "black body":
        _planck(sketch, given.T, edges, given.band)
    else:
        _steps(sketch, given, levels)
    sketch.arrow((0, 0), (_WIDTH + 4, 0))
    sketch.arrow((0, 0), (0, _HEIGHT + 5))
    sketch.label((_WIDTH + 4, 0), r"$\lambda$", "right")
    axis = {"black body": r"$E_{b\lambda}$", "window": r"$\tau_\lambda$"}.get(given.task, r"$\varepsilon_\lambda$")
    sketch.label((-1, _HEIGHT + 3), axis, "left")


def _planck(sketch: Sketch, T: float, edges: list[float], band: str) -> None:
    """It has no scale, so it gives nothing away."""
    longest = max(1.2 * edges[-1], 0.01 / T)

    def height(x: float) -> float:
        z = min(_SECOND_CONSTANT * _WIDTH / (max(x, 1e-9) * longest * T), 100)
        return _HEIGHT * z**5 / math.expm1(z) / 21.2  # its greatest value

    marks = [_WIDTH * edge / longest for edge in edges]
    left = 0 if band == "below" else marks[0]
    right = _WIDTH if band == "above" else marks[-1]
    shaded = [left + (right - left) * i / 30 for i in range(31)]
    sketch.polygon((left, 0), *((x, height(x)) for x in shaded), (right, 0), style="thin", fill="mid")
    sketch.line(*((i / 2, height(i / 2)) for i in range(2 * _WIDTH + 1)))
    sketch.label((marks[0] + 1, -0.5), r"$\lambda_1$", "below left")
    if band == "between":
        sketch.label((right - 1, -0.5), r"$\lambda_2$", "below right")


def _steps(sketch: Sketch, given: Givens, levels: list[float]) -> None:
    width = _WIDTH / len(levels)
    # A level that is asked for must not be measurable, so the heights show only the order.
    ranks = sorted({0, *levels})
    heights = [_HEIGHT * ranks.index(level) / max(len(ranks) - 1, 1) for level in levels]
    sketch.line(*(((i + end) * width, y) for i, y in enumerate(heights) for end in (0, 1)), style="thick")
    for i, y in enumerate(heights):
        if given.task != "window":
            sketch.label(((i + 0.5) * width, y + 0.7), f"{{{{ emissivity{i + 1}.amount }}}}", "above")
        elif y:
            sketch.label(((i + 0.5) * width, y + 0.7), "{{ transmissivity_band.amount }}", "above")
        if i:
            sketch.line((i * width, 0), (i * width, y), style="hidden")
            sketch.label((i * width, -0.5), f"{{{{ wavelength{i}.amount }}}}", "below")
    sketch.label((_WIDTH / 2, -6), "Not to scale", "below")
