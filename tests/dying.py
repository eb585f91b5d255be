"""Runs heatexam in a forked child that is killed, or interrupted, at its nth step in moving files into place."""

import os
import signal
import sys
import traceback

from heatexam.files.staging import Staging

_STEPS = ("os.rename", "os.link", "os.remove", "os.rmdir")  # audit events: all that changes what a name stands for


def run_until(step, sent, work):
    """The child's exit status: negative if a signal ended it. Ctrl-C is repeated at every later step too."""
    child = os.fork()
    if child:
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    status = 0
    try:
        _arm(step, sent)
        work()
    except KeyboardInterrupt:
        status = 130
    except BaseException:
        traceback.print_exc()
        status = 1
    finally:
        os._exit(status)


def _arm(step, sent):
    steps, commit = None, Staging.commit

    def counting_commit(self, **options):
        nonlocal steps
        steps = steps or 0
        commit(self, **options)

    def at_each_step(event, arguments):
        nonlocal steps
        if steps is not None and event in _STEPS:
            steps += 1
            if steps >= step:
                signal.raise_signal(sent)

    Staging.commit = counting_commit
    signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.addaudithook(at_each_step)
