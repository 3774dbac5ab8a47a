"""`make bench`: the speed targets, measured in one run."""
