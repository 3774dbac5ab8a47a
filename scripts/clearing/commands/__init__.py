"""One module per `clearing` command. Each imports its heavy dependencies only when it runs."""
