"""What the library's failures and warnings become. Their messages are the library's own."""

import warnings
from collections.abc import Mapping
from typing import TypeVar

T = TypeVar("T")


class Error(Exception):
    """Any failure in regula."""


class InputError(Error, ValueError):
    """An argument or a file is not as it must be."""


class MissingFileError(Error, FileNotFoundError):
    """A file is not there."""


class RefusedError(Error, ValueError):
    """The request is well formed but cannot be met, such as a release that would be only noise."""


class ExhaustedError(Error):
    """A ledger's budget, the memory or the disk would be overdrawn."""


class RegulaWarning(UserWarning):
    """A guess, a caveat, or data that could not be used."""


def error_class(status_code: str) -> type[Error]:
    classes: dict[str, type[Error]] = {
        "INVALID_ARGUMENT": InputError, "OUT_OF_RANGE": InputError, "NOT_FOUND": MissingFileError,
        "FAILED_PRECONDITION": RefusedError, "RESOURCE_EXHAUSTED": ExhaustedError}
    return classes.get(status_code, Error)


def warn(*messages: str) -> None:
    for message in filter(None, messages):
        warnings.warn(message, RegulaWarning, stacklevel=3)


def choose(option: str, name: str, choices: Mapping[str, T]) -> T:
    if name not in choices:
        raise InputError(f"{option} must be one of {', '.join(choices)}, not {name!r}")
    return choices[name]
