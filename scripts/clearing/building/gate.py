"""Runs the quality gate, here or in a worker process whose slow start overlaps landing and dbt's."""

import os
import pickle
import queue
import subprocess
import sys
import threading
import time
import traceback
from contextlib import suppress
from typing import IO, Any, Protocol

from clearing.failures import FailedError
from clearing.quality import GateRequest, GateResult, run_gate, warm_up

# The gate's result and the seconds that it took.
Answer = tuple[GateResult, float]
_started_early: list[subprocess.Popen[bytes]] = []


class Gate(Protocol):
    def submit(self, request: GateRequest) -> None: ...

    def answer(self) -> Answer:
        """Waits for the result of the last request."""

    def close(self) -> None: ...


class LocalGate:
    def submit(self, request: GateRequest) -> None:
        self._answer = _timed(request)

    def answer(self) -> Answer:
        return self._answer

    def close(self) -> None:
        pass


class WorkerGate:
    """The worker exits when its standard input closes, so it dies with this process however that ends."""

    def __init__(self) -> None:
        self._process: Any = _started_early.pop() if _started_early else _new_worker()
        self._reply: Answer | str | None = None

    def submit(self, request: GateRequest) -> None:
        self._reply = None
        # If the worker is dead, `answer` says so.
        with suppress(BrokenPipeError):
            _send(request, self._process.stdin)

    def answer(self) -> Answer:
        if self._reply is None:
            try:
                self._reply = pickle.load(self._process.stdout)
            except (EOFError, pickle.UnpicklingError):
                self._reply = f"its process ended with status {self._process.wait()}"
        if not isinstance(self._reply, tuple):
            raise FailedError(f"The quality gate could not run: {self._reply}")
        return self._reply

    def close(self) -> None:
        self._process.kill()
        self._process.communicate()


def start_worker_early() -> None:
    """For the next WorkerGate. It can then import on the second core while this process imports on the first."""
    _started_early.append(_new_worker())


def _new_worker() -> subprocess.Popen[bytes]:
    command = [sys.executable, "-P", "-m", __name__]
    # Its own session keeps Ctrl-C for this process to handle.
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)


def _timed(request: GateRequest) -> Answer:
    started = time.monotonic()
    return run_gate(request), time.monotonic() - started


def _send(message: object, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def _serve() -> None:
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    # Whatever a library prints must not get among the replies.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    requests: queue.SimpleQueue[GateRequest] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                requests.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    warm_up()
    while True:
        request = requests.get()
        try:
            _send(_timed(request), replies)
        except Exception as error:
            _send("".join(traceback.format_exception_only(error)).strip(), replies)


if __name__ == "__main__":
    _serve()
