"""Volume and surface area of a solid from flat facets of its surface, by the divergence theorem."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

_SIDES = 180  # of the polygon that stands for a circle; its area is 0.02 % short


@dataclass(frozen=True)
class Size:
    volume: float
    area: float


def revolved(outline: Sequence[tuple[float, float]], *, insulated_ends: bool = False) -> Size:
    """The solid swept by a closed outline of (r, z) points, listed anticlockwise, as it turns about the z axis.

    With `insulated_ends`, faces normal to the axis are left out of the area.
    """
    import numpy as np

    rings = np.array([_ring(r, z) for r, z in outline])
    facets = _between(rings, np.roll(rings, -1, axis=0))
    size = _measure(facets)
    if not insulated_ends:
        return size
    return Size(size.volume, _measure(facets[np.ptp(facets[..., 2], axis=1) > 0]).area)


def sphere(D: float) -> Size:
    angles = [math.pi * i / 60 for i in range(61)]
    return revolved([(D / 2 * math.sin(angle), -D / 2 * math.cos(angle)) for angle in angles])


def bushing(flange_D: float, flange_thickness: float, sleeve_D: float, height: float, hole_D: float) -> Size:
    """A sleeve on a flange, `height` overall, with a hole through both."""
    corners = [(flange_D, 0), (flange_D, flange_thickness), (sleeve_D, flange_thickness), (sleeve_D, height)]
    return revolved([(D / 2, z) for D, z in [*corners, (hole_D, height), (hole_D, 0)]])


def stepped_block(
    length: float, width: float, height: float, step_length: float, step_depth: float, hole_D: float
) -> Size:
    """A block with a step across one end, and a hole through the middle of the unstepped part."""
    import numpy as np

    riser = length - step_length
    tread = height - step_depth
    outline = [(0, 0), (length, 0), (length, tread), (riser, tread), (riser, height), (0, height)]
    front, back = (np.array([(x, y, z) for x, z in outline]) for y in (0, width))
    bottom, end, step, rise, top, other_end = _between(back, front)
    lower, upper = (_ring(hole_D / 2, z) + np.array([riser / 2, width / 2, 0]) for z in (0, height))

    def pierced(face: Any, rim: Any) -> Any:  # one loop: round the face, in along a cut, and round the hole
        return np.concatenate([face, face[:1], rim, rim[:1]])

    faces = [front, back[::-1], end, step, rise, other_end, pierced(bottom, lower), pierced(top, upper[::-1])]
    return _measure(_between(upper, lower), *(face[None] for face in faces))


def _ring(r: float, z: float) -> Any:
    import numpy as np

    angles = np.linspace(0, 2 * np.pi, _SIDES, endpoint=False)
    return np.column_stack([r * np.cos(angles), r * np.sin(angles), np.full(_SIDES, z)])


def _between(first: Any, second: Any) -> Any:
    """The four-cornered facets that join matching closed loops of points."""
    import numpy as np

    corners = [first, np.roll(first, -1, axis=-2), np.roll(second, -1, axis=-2), second]
    return np.stack(corners, axis=-2).reshape(-1, 4, 3)


def _measure(*groups: Any) -> Size:
    """Each group is indexed by facet, corner and coordinate. Corners run anticlockwise as seen from outside."""
    import numpy as np

    volume = area = 0.0
    for facets in groups:
        outward = np.cross(facets, np.roll(facets, -1, axis=1)).sum(axis=1) / 2
        volume += float((outward * facets[:, 0]).sum()) / 3
        area += float(np.linalg.norm(outward, axis=1).sum())
    return Size(volume, area)
