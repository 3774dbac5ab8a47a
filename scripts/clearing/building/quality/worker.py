"""The gate runs in a process of its own, beside the landing and dbt. They talk in lines of JSON.

So Great Expectations is imported on another core, and changes nothing in a program that uses the library.
"""

import atexit
import gc
import os
import queue
import signal
import subprocess
import sys
import threading
import time
import traceback
import warnings
from contextlib import suppress
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from clearing.base.failures import FailedError
from clearing.base.project.files import using_project
from clearing.building.quality.records import GateRequest, GateResult

# The gate's result and the seconds that it took.
Answer = tuple[GateResult, float]
REQUEST_JSON = TypeAdapter(GateRequest)
# Text says why there is no answer.
REPLY_JSON: TypeAdapter[Answer | str] = TypeAdapter(Answer | str)
COLLECT_AFTER_OBJECTS = 1_000_000


class Gate:
    """One request. Close it, so that a worker which is still busy does not answer the next one."""

    def __init__(self, request: GateRequest) -> None:
        self._worker = start_gate()
        self._reply: Answer | str | None = None
        # If the worker is dead, `answer` says so.
        with suppress(BrokenPipeError):
            self._worker.stdin.write(REQUEST_JSON.dump_json(request) + b"\n")
            self._worker.stdin.flush()

    def answer(self) -> Answer:
        if self._reply is None:
            line = self._worker.stdout.readline()
            is_whole = line.endswith(b"\n")
            self._reply = REPLY_JSON.validate_json(line) if is_whole else f"it ended with status {self._worker.wait()}"
        if isinstance(self._reply, str):
            raise FailedError(f"The quality gate could not run: {self._reply}")
        return self._reply

    def close(self) -> None:
        if self._reply is None:
            _stop(self._worker)


def start_gate() -> Any:
    """The worker. It serves every run of this process."""
    if _worker_of(os.getpid()).poll() is not None:
        _worker_of.cache_clear()
    return _worker_of(os.getpid())


@cache
def _worker_of(_process_id: int) -> subprocess.Popen[bytes]:
    """By process, since a forked one must not share its parent's."""
    command = [sys.executable, "-P", "-m", __name__]
    # Its own session keeps Ctrl-C for this process to handle.
    worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
    atexit.register(_stop, worker)
    return worker


def _stop(worker: subprocess.Popen[bytes]) -> None:
    with suppress(BrokenPipeError), worker:
        worker.kill()
    worker.wait()


def _serve() -> None:
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    # Whatever a library prints must not get among the replies.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        for line in sys.stdin.buffer:
            requests.put(line)
        # The command has ended, perhaps by a kill.
        signal.raise_signal(signal.SIGKILL)

    threading.Thread(target=listen, daemon=True).start()
    gc.set_threshold(COLLECT_AFTER_OBJECTS)
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    warnings.simplefilter("ignore")
    from clearing.building.quality.gate import run_gate

    while line := requests.get():
        started = time.monotonic()
        try:
            request = REQUEST_JSON.validate_json(line)
            with using_project(request.project):
                reply = REPLY_JSON.dump_json((run_gate(request), time.monotonic() - started))
        except Exception as error:
            reply = REPLY_JSON.dump_json("".join(traceback.format_exception_only(error)).strip())
        replies.write(reply + b"\n")
        replies.flush()


if __name__ == "__main__":
    _serve()
