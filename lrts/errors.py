"""What lrts raises or warns about. Each message names the place and the cause."""

from collections.abc import Iterator
from contextlib import contextmanager


class LrtsError(Exception):
    """A fault that the user can mend; the command line prints it as one line."""


class InputError(LrtsError, ValueError):
    """A file, problem, name or setting that cannot be used."""


class AgentError(LrtsError):
    """An agent broke the rules: an illegal move, or no move at all."""


class LrtsWarning(UserWarning):
    """The work goes on, but not as the user might assume."""


@contextmanager
def expecting(what: str) -> Iterator[None]:
    """For reading a caller's object: one of the wrong kind gives an InputError that says so."""
    try:
        yield
    except LrtsError:
        raise
    except (TypeError, ValueError, AttributeError, LookupError) as error:
        raise InputError(f"expected {what} ({type(error).__name__}: {error})") from error


@contextmanager
def at(place: object) -> Iterator[None]:
    """Put `place` in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
