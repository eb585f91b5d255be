"""Tunes the garbage collector. Apart from `_pool`, so that start-up need not load multiprocessing."""

import gc


def collect_garbage_seldom() -> None:
    """For processes of our own. Layout makes many objects that live on, and looking them over is slow."""
    gc.set_threshold(30_000, 10, 2)
