"""Whom a package is for: everyone, or one firm."""

import re
from pathlib import Path

from clearing.publishing.exports.files import name_part


def account_prefix(firm: str) -> str | None:
    """What the derivatives accounts of a firm start with. None if it is neither XX, XX00 nor XXYY."""
    if not re.fullmatch("([0-9A-Z]{2}){0,2}", code := firm.upper()):
        return None
    return code[:2] if code[2:] == "00" else code


def package_path(out_dir: Path, name: str, code: str) -> Path:
    """A firm's package ends in its code, so that everyone's, written later, never takes its place."""
    path = out_dir / name
    return path.with_stem(f"{path.stem}_{name_part(code)}") if code else path


def padded(prefix: str) -> str:
    """As the clearing house names a firm in its files."""
    return prefix and prefix.ljust(4, "0")
