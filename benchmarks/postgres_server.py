"""A throwaway PostgreSQL server on loopback, for the benchmark and the tests."""

import os
import secrets
import shutil
import socket
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import BenchmarkError

HOST = "127.0.0.1"
# PostgreSQL refuses to run as root.
STAND_IN_FOR_ROOT = "nobody"


@dataclass(frozen=True)
class Server:
    folder: Path
    port: int
    password: str
    options: tuple[str, ...]

    def url(self, database: str = "postgres", user: str = "postgres") -> str:
        return f"postgresql://{user}:{self.password}@{HOST}:{self.port}/{database}"

    def start(self) -> None:
        settings = (f"listen_addresses={HOST}", f"port={self.port}", "unix_socket_directories=", *self.options)
        self.run("pg_ctl", "start", "--wait", "--log=log", "--options", " ".join(f"-c {each}" for each in settings))

    def stop(self) -> None:
        self.run("pg_ctl", "stop", "--wait", "--mode=fast")

    def run(self, program: str, *arguments: str) -> None:
        user = STAND_IN_FOR_ROOT if os.geteuid() == 0 else None
        command = [str(programs() / program), "--pgdata=data", *arguments]
        ended = subprocess.run(command, cwd=self.folder, user=user, capture_output=True, text=True, check=False)
        if ended.returncode:
            raise RuntimeError(f"{program} failed: {ended.stderr}")


def programs() -> Path:
    """The folder of the server's programs: on PATH, as conda-forge's are, or else where Debian puts them."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
    if found := shutil.which("initdb") or next(reversed(debian), None):
        return Path(found).resolve().parent
    raise BenchmarkError("No PostgreSQL server is installed. Install Debian's or conda-forge's package `postgresql`.")


@contextmanager
def running_server(*options: str) -> Iterator[Server]:
    """Each option is a setting, such as `fsync=off`."""
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        port = probe.getsockname()[1]
    with TemporaryDirectory(prefix="clearing-postgres-") as folder:
        server = Server(Path(folder), port, secrets.token_hex(12), options)
        password_file = server.folder / "password"
        password_file.write_text(server.password, encoding="utf-8")
        if os.geteuid() == 0:
            for path in (server.folder, password_file):
                shutil.chown(path, STAND_IN_FOR_ROOT)
        authentication = ("--username=postgres", "--auth=scram-sha-256", "--pwfile=password")
        server.run("initdb", *authentication, "--encoding=UTF8", "--locale=C", "--no-sync")
        server.start()
        try:
            yield server
        finally:
            server.stop()
