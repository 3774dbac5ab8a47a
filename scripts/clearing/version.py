"""The release, which `marts.runs` records."""

VERSION = "0.3.0"
