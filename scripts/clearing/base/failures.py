"""Ways in which a command fails although its input is sound. Each has its exit status."""


class FailedError(Exception):
    """The command could not finish. The command line prints the message, with no traceback."""

    exit_status = 1
    outcome = "failed"


class BusyError(FailedError):
    """Another refresh holds the warehouse."""

    exit_status = 4
    outcome = "busy"
