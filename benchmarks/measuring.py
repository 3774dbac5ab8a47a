"""Wall time and peak memory of a command, its child processes included."""

import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import psutil

GIB = 2**30
SAMPLE_SECONDS = 0.1
# Listing children reads every process of the machine, on a core that the command may need.
LISTING_SECONDS = 1
# Keeps dbt and GX from waiting on a network, which would flatter us.
OFFLINE = {"DO_NOT_TRACK": "1", "GX_ANALYTICS_ENABLED": "false"}
# A year of generated nights may end after today.
LATE_CLOCK = {"CLEARING_NOW": "2099-01-01"}


class BenchmarkError(Exception):
    """A command failed, or its results are wrong, so its time means nothing."""


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_bytes: int


def measure(command: Sequence[object], memory_limit: float = float("inf"), status: int = 0) -> Measurement:
    """The peak is the largest sum of resident sizes seen. A command that passes the limit is killed."""
    words = [str(word) for word in command]
    peak, finished = 0, threading.Event()

    def watch(root: psutil.Process) -> None:
        nonlocal peak
        tree, listed_at = [root], 0.0
        while not finished.wait(SAMPLE_SECONDS):
            # A process may end between being listed and being asked.
            with suppress(psutil.Error):
                age = time.perf_counter() - started
                if age < LISTING_SECONDS or age > listed_at + LISTING_SECONDS:
                    tree, listed_at = [root, *root.children(recursive=True)], age
                tree = [member for member in tree if member.is_running()]
                peak = max(peak, sum(member.memory_info().rss for member in tree))
                if peak > memory_limit:
                    for member in tree:
                        member.kill()

    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        with psutil.Popen(
            words, stdout=output, stderr=subprocess.STDOUT, env=os.environ | OFFLINE | LATE_CLOCK
        ) as process:
            threading.Thread(target=watch, args=[process], daemon=True).start()
        seconds = time.perf_counter() - started
        finished.set()
        if peak > memory_limit:
            raise BenchmarkError(f"killed after {seconds:.0f} s for using more than {memory_limit / GIB:g} GiB")
        if process.returncode != status:
            output.seek(0)
            said = output.read().decode(errors="replace")[-2000:]
            raise BenchmarkError(f"`{' '.join(words)}` exited with status {process.returncode}:\n{said}")
    return Measurement(seconds, peak)


def median_run(repeats: int, run: Callable[[], Measurement]) -> Measurement:
    return sorted((run() for _ in range(repeats)), key=lambda each: each.seconds)[repeats // 2]
