"""The `clearing` program, which has its process to itself."""

from clearing.interpreter import collect_rarely, exit_at_once


def run() -> None:
    collect_rarely()
    from clearing.cli import main

    try:
        main()
    except SystemExit as ended:
        if not isinstance(ended.code, int):
            raise
        exit_at_once(ended.code)


if __name__ == "__main__":
    run()
