"""The three shapes of one-dimensional transient conduction, as both methods name them."""

from typing import Literal, get_args

Shape = Literal["wall", "cylinder", "sphere"]

# By the number of directions in which the body is bounded: zeta_1^2 tends to this times Bi as Bi tends to 0.
DIMENSIONS: dict[Shape, int] = {"wall": 1, "cylinder": 2, "sphere": 3}


def require_shape(shape: Shape) -> None:
    """Refuse an unknown shape, which would otherwise be solved as one of the known ones."""
    if shape not in DIMENSIONS:
        raise ValueError(f"shape must be one of {', '.join(get_args(Shape))}, not {shape!r}")
