"""The figures of `two-surface-radiation`."""

import math

from heatexam.authoring import Givens, Sketch

FIRST = "Surface 1\n{{ T1 }}"
SECOND = "Surface 2\n{{ T2 }}"
_MOST_SHIELDS_DRAWN = 9


def figure(sketch: Sketch, given: Givens) -> None:
    if given.geometry == "plates":
        _plates(sketch, given)
    elif given.geometry in ("dome", "half-round duct"):
        sketch.ellipse((0, 0), 17, 17, degrees=(0, 180), style="thick")
        sketch.rectangle((-17, -1.5), (17, 0), fill="mid")
        sketch.dimension((-17, -1.5), (17, -1.5), "{{ D }}", (0, -4))
        sketch.leader((12, 12), (21, 17), SECOND, "right")
        sketch.leader((8, 0), (21, 6), FIRST, "right")
    else:
        _enclosed(sketch, given)


def _plates(sketch: Sketch, given: Givens) -> None:
    sketch.rectangle((0, 0), (40, -2), fill="mid")
    sketch.rectangle((0, 20), (40, 22), fill="mid")
    sketch.label((20, -2.5), "Plate 1, {{ T1 }}", "below")
    sketch.label((20, 22.5), "Plate 2, {{ T2 }}", "above")
    if given.shields == "none":
        start, end = (3, 17) if given.T1 > given.T2 else (17, 3)
        sketch.flow((20, start), (20, end), spacing=9, wavy=True)
        return
    count = min(round(given.get("n_shields", 1)), _MOST_SHIELDS_DRAWN)
    for i in range(1, count + 1):
        y = 20 * i / (count + 1)
        sketch.line((0, y), (40, y), style="hidden")
    sketch.label((41, 10), "Shield,\nif fitted" if count == 1 else "Shields,\nif fitted", "right")


def _enclosed(sketch: Sketch, given: Givens) -> None:
    if given.geometry in ("cylinders", "spheres"):
        radius = 15 * min(max(given.D1 / given.D2, 0.2), 0.85)
        sketch.circle((0, 0), 15, style="thick")
        wall = (15 * math.cos(0.7), 15 * math.sin(0.7))
    else:
        radius = 8 if given.geometry == "given areas" else 3
        sketch.rectangle((-17, -14), (17, 14), style="thick")
        wall = (17, 10)
    if given.get("body") == "rod":
        sketch.rectangle((-9, -1.5), (radius, 1.5), fill="mid")
    else:
        sketch.circle((0, 0), radius, fill="mid")
    sketch.leader(wall, (22, 12), SECOND, "right")
    sketch.leader((radius, 0), (22, -3), FIRST, "right")
