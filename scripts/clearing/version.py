"""The release, which `marts.runs` records."""

VERSION = "0.2.0"
