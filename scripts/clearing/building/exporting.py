"""Writes each mart to Parquet as soon as it is built, in the time that the other models leave a core idle."""

from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from clearing.base.project.marts import marts
from clearing.building.engine import Engine
from clearing.warehouse.folder import sync
from clearing.warehouse.state import Partition


class Exports:
    """The files lie in the run's work folder, and count for nothing unless the whole build passes."""

    def __init__(self, engine: Engine, folder: Path) -> None:
        self._engine = engine
        self._folder = folder
        self._pool = ThreadPoolExecutor(1)
        self._started: dict[str, Future[list[Partition]]] = {}

    def start(self, model: str) -> None:
        """Passes over a model that is no mart."""
        if model in marts() and model not in self._started:
            self._started[model] = self._pool.submit(self._write, model)

    def written(self, names: list[str]) -> dict[str, list[Partition]]:
        return {name: self._started[name].result() for name in names}

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def _write(self, name: str) -> list[Partition]:
        mart = marts()[name]
        partitions = self._engine.export(mart, self._folder / name) if mart.is_stored else []
        # Otherwise publishing would wait for the disk, with nothing else to do.
        for partition in partitions:
            sync(Path(partition.path))
        return partitions
