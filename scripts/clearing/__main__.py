"""The `clearing` program, which has its process to itself."""

import sys

from clearing.interpreter import collect_rarely, exit_at_once, tune_native_libraries


def run() -> None:
    collect_rarely()
    tune_native_libraries()
    if sys.argv[1:2] == ["refresh"]:
        from clearing.building.gate import start_worker_early

        start_worker_early()
    from clearing.cli import main

    try:
        main()
    except SystemExit as ended:
        if not isinstance(ended.code, int):
            raise
        exit_at_once(ended.code)


if __name__ == "__main__":
    run()
