"""What lets a run cross from one process to another, as in a `multiprocessing` pool."""

from __future__ import annotations

import copyreg
import json
import os
from functools import cached_property
from typing import Any

from . import _core

_TABLES = ("profile", "fronts", "events", "probes", "residuals", "composition", "pistons", "shock", "plane", "wall",
           "contour", "heat_flux", "altitude", "ignition")


class RunCopy:
    """Stands in for a `_core.Run`, with its summary and its tables.

    The x–t field is a hundred times their size, and is seldom wanted. It stays behind, and running the case again
    gives it, bit for bit.
    """

    def __init__(self, run: _core.Run) -> None:
        self._tables = {name: run.table(name) for name in _TABLES}
        self._summary = run.summary()
        self._case = run.case()
        self._case_file = os.path.abspath(run.case_file() or b"case.toml")
        self._is_dimensional = run.is_dimensional()
        self._is_timed = run.is_timed()

    def summary(self) -> str:
        return self._summary

    def case(self) -> str:
        return self._case

    def is_dimensional(self) -> bool:
        return self._is_dimensional

    def is_timed(self) -> bool:
        return self._is_timed

    def table(self, name: str) -> str:
        return self._tables[name] if name in self._tables else self._again.table(name)

    def save(self, folder: bytes, with_field: bool) -> None:
        self._again.save(folder, with_field)

    @cached_property
    def _again(self) -> _core.Run:
        was_checked = "check" in json.loads(self._summary)
        run = _core.run(_core.Document.parse(self._case, self._case_file), was_checked, lambda done: None)
        if run.table("profile") != self._tables["profile"]:
            raise RuntimeError("a copied result gets its x–t field and its files by running its case again, and "
                               "that now gives another flow: its data files, or Shockscope, have changed")
        return run


def _same(copy: RunCopy) -> RunCopy:
    return copy


def _reduce(run: _core.Run) -> Any:
    return _same, (RunCopy(run),)


def allow_processes() -> None:
    copyreg.pickle(_core.Run, _reduce)
    # A forked child has none of its parent's threads, and OpenMP would wait for them for ever.
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(before=_core.release_threads)
