"""What the package raises and warns of."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._result import Result


class InputError(ValueError):
    """Input that cannot be used. `key` is its dotted path in the case, or empty."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


class RunError(RuntimeError):
    """A run that failed. `result` holds its last good state and its history up to there."""

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[type[RunError], tuple[str, Result]]:
        return type(self), (str(self), self.result)


class ShockscopeWarning(UserWarning):
    """A reason to doubt a result, such as a large estimated error."""
