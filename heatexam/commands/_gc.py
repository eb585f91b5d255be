"""Tunes the garbage collector. Apart from `_pool`, so that start-up need not load multiprocessing."""

import gc


def collect_garbage_seldom() -> None:
    """For processes of our own. Layout makes many objects that live on, and looking them over is slow."""
    gc.set_threshold(200_000, 3, 2)


def collect_no_garbage() -> None:
    """For a command whose work is small, whatever its input."""
    gc.disable()


def skip_last_collection() -> None:
    """For a process that is about to end, when Python would look over every object only to free it."""
    gc.freeze()
