"""What lets a run cross from one process to another, as in a `multiprocessing` pool."""

from __future__ import annotations

import copyreg
import os
import tempfile
from pathlib import Path
from typing import Any

from . import _core

# A run without these has no file for them, and still has a table: an empty one.
_OPTIONAL_TABLES = ("composition", "pistons", "plane", "shock", "wall")


class RunCopy:
    """Stands in for a `_core.Run`, with the files that it writes.

    The x–t field is a hundred times their size, and is seldom wanted. It stays behind, and running the case again
    gives it, bit for bit.
    """

    def __init__(self, run: _core.Run) -> None:
        with tempfile.TemporaryDirectory() as folder:
            run.save(os.fsencode(folder), False)
            self._files = {file.name: file.read_bytes() for file in Path(folder).iterdir()}
        del self._files["case.toml"]  # it names its data files from the folder that it is in
        self._empty = {name: run.table(name) for name in _OPTIONAL_TABLES if f"{name}.csv" not in self._files}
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
        if (text := self._files.get(f"{name}.csv")) is not None:
            return text.decode("utf-8", "replace")
        return self._empty[name] if name in self._empty else self._run_again().table(name)

    def save(self, folder: bytes, with_field: bool) -> None:
        files = self._files
        if with_field:
            with tempfile.TemporaryDirectory() as again:
                self._run_again().save(os.fsencode(again), True)
                files = {file.name: file.read_bytes() for file in Path(again).glob("field.*")} | files
        _core.save_files(folder, self._document(), files)

    def _document(self) -> _core.Document:
        return _core.Document.parse(self._case, self._case_file)

    def _run_again(self) -> _core.Run:
        run = _core.run(self._document(), False, lambda done: None)
        if run.table("profile") != self.table("profile"):
            raise RuntimeError("the x–t field of a copied result comes from running its case again, and that now "
                               "gives another flow: its data files, or Shockscope, have changed")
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
