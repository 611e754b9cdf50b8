"""Gas dynamics in tubes and nozzles.

>>> import shockscope
>>> result = shockscope.run("sod", scheme="cese", cells=400, set={"region.0.p": 2})
>>> result.profile["rho"].shape
(400,)

A case is a built-in name, the path of a case file, or a dictionary laid out like one. A value is a number in
SI, or text with a unit such as "30 torr". Long jobs release the GIL, and stop at Ctrl-C.
"""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._case import Case, as_typed, document_of
from ._copies import allow_processes
from ._errors import InputError, RunError, ShockscopeWarning
from ._progress import Progress, reporting
from ._result import Result
from ._tables import Table, mixed_table

__all__ = ["Column", "Fit", "InputError", "Result", "RunError", "ShockscopeWarning", "cases", "converge", "design",
           "fit", "read_table", "reduce", "relations", "run", "sweep"]
__version__ = _core.version()

allow_processes()


def _warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, ShockscopeWarning, stacklevel=3)


def cases() -> dict[str, str]:
    """The titles of the built-in cases, by name."""
    return dict(_core.cases())


def run(case: Case, *, scheme: str | None = None, cells: int | None = None, courant: float | None = None,
        end_time: float | str | None = None, set: Mapping[str, object] | None = None, check: bool = True,
        progress: Progress = True) -> Result:
    """Runs a case to its end, as `shockscope run` does.

    `set` changes any keys by their dotted paths, and the four options before it change those of [run]. With
    `check`, the run estimates its own error and warns if that is large. `progress` shows how far a long run
    has come; a function is called with the fraction done instead.

    Raises InputError for a bad case, and RunError, which holds the last good state, for a run that fails.
    """
    document = document_of(case, set, scheme=scheme, cells=cells, courant=courant, end_time=end_time)
    with reporting("running", progress) as report:
        result = Result(_core.run(document, check, report))
    if result.summary["status"] == "failed":
        raise RunError(result.summary["failure"], result)
    _warn(result.summary["warnings"])
    return result


def sweep(case: Case, vary: Mapping[str, Iterable[float | str]], *, scheme: str | None = None,
          cells: int | None = None, courant: float | None = None, end_time: float | str | None = None,
          set: Mapping[str, object] | None = None, jobs: int | None = None, errors: bool = False,
          progress: Progress = True) -> Table:
    """Runs a case over the values of one key, or every pair of values of two, on `jobs` cores or on all.

    Returns the columns of sweep.csv, with a row for each run and the last key changing fastest. A run that
    fails has the `status` "failed", a `reason`, and NaN for its results. With `errors`, each run is checked, and each
    result has a column NAME_error.
    """
    document = document_of(case, set, scheme=scheme, cells=cells, courant=courant, end_time=end_time)
    varied = []
    for key, values in vary.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError(f"{key}: give a list of values, such as numpy.linspace(1, 2, 11)", key)
        varied.append((key, [as_typed(value, key) for value in values]))
    with reporting("sweeping", progress) as report:
        table = mixed_table(_core.sweep(document, varied, jobs or 0, errors, report))
    if reasons := table["reason"][table["status"] == "failed"].tolist():
        _warn([f"{len(reasons)} of {len(table['status'])} runs failed. The first: {reasons[0]}"])
    return table


def converge(case: Case, cells: Iterable[int] = (50, 100, 200, 400), *, scheme: str | None = None,
             courant: float | None = None, end_time: float | str | None = None,
             set: Mapping[str, object] | None = None, progress: Progress = True) -> Table:
    """Runs a case on several meshes. Returns `cells`, the error `l1_rho`, its `order` and the `seconds`."""
    document = document_of(case, set, scheme=scheme, courant=courant, end_time=end_time)
    with reporting("converging", progress) as report:
        text, failures = _core.converge(document, ",".join(map(str, cells)), report)
    _warn(failures)
    return mixed_table(text)


class Fit(dict[str, Any]):
    """The contents of fit.json, which can also be read as attributes. `result` is the run of the fitted case."""

    result: Result

    def __getattribute__(self, name: str) -> Any:
        return self[name] if name in self else super().__getattribute__(name)


def fit(case: Case, vary: Iterable[str] | Mapping[str, tuple[float | str, float | str] | None],
        target: Mapping[str, float | str] | None = None, *, start: float | str | None = None,
        end: float | str | None = None, scheme: str | None = None, cells: int | None = None,
        courant: float | None = None, end_time: float | str | None = None, set: Mapping[str, object] | None = None,
        progress: Progress = True) -> Fit:
    """Finds the values of some keys that give wanted results, as `shockscope fit` does.

    `vary` lists keys or parameters, each as "KEY" or "KEY=LOW:HIGH", or maps them to their (low, high). `target` maps
    results to their wanted values. Without it, the case's overlays and arrivals are fitted from `start` to `end`.

    A target that is out of reach gives a warning, and the nearest values with `converged` false.
    """
    document = document_of(case, set, scheme=scheme, cells=cells, courant=courant, end_time=end_time)
    ranges = vary if isinstance(vary, Mapping) else dict.fromkeys([vary] if isinstance(vary, str) else vary)
    keys = [(key, as_typed(ends[0], key), as_typed(ends[1], key)) if ends else (key, "", "")
            for key, ends in ranges.items()]
    targets = [(name, as_typed(value, name)) for name, value in (target or {}).items()]
    times = {name: as_typed(time, name) for name, time in (("start", start), ("end", end)) if time is not None}
    with reporting("fitting", progress) as report:
        text, fitted = _core.fit(document, keys, targets, times, report)
    found = Fit(json.loads(text))
    with reporting("running", progress) as report:
        found.result = Result(_core.run(fitted, True, report))
    _warn(found["warnings"] + ([] if found["converged"] else [found["failure"]]))
    return found


def reduce(file: str | os.PathLike[str], *, driven: str, gauges: str | Iterable[float | str],
           model: str | None = None, T1: float | str | None = None,
           species_file: str | os.PathLike[str] | None = None, time_uncertainty: float | str | None = None,
           T1_uncertainty: float | str | None = None, p1_uncertainty: float | str | None = None,
           mixture_uncertainty: float | str | None = None) -> Table:
    """The shock speed, T5 and p5 of each shot in a table, with their uncertainties, as `shockscope reduce` gives them.

    `gauges` are their distances from the end wall, the farthest first. A bad row gives a warning, the `status`
    "failed" and NaN for its results.
    """
    places = gauges if isinstance(gauges, str) else ";".join(as_typed(place, "gauges") for place in gauges)
    given = {"driven": driven, "gauges": places, "model": model, "T1": T1,
             "species_file": species_file and os.fspath(species_file), "time_uncertainty": time_uncertainty,
             "T1_uncertainty": T1_uncertainty, "p1_uncertainty": p1_uncertainty,
             "mixture_uncertainty": mixture_uncertainty}
    text, notes = _core.reduce(os.fsencode(file), {k: as_typed(v, k) for k, v in given.items() if v is not None})
    _warn(notes)
    return mixed_table(text)


def design(*, driver: str, driven: str, T1: float | str, p1: float | str | None = None,
           mach: float | str | None = None, shock_speed: float | str | None = None, p4: float | str | None = None,
           T5: float | str | None = None, p5: float | str | None = None, model: str | None = None,
           speed_uncertainty: float | str | None = None, T4: float | str | None = None,
           bore_ratio: float | None = None, species: Iterable[str] | None = None,
           species_file: str | os.PathLike[str] | None = None, tailor_with: str | None = None,
           T1_uncertainty: float | str | None = None, p1_uncertainty: float | str | None = None,
           mixture_uncertainty: float | str | None = None, mechanism: str | os.PathLike[str] | None = None,
           p5_rise: float | str | None = None, ignition: str | None = None,
           progress: Progress = True) -> dict[str, Any]:
    """All the states of a shot, as `shockscope design` gives them.

    Give `p1` with one of `mach` (which may be "tailored"), `shock_speed` and `p4`, or else `T5` and `p5`. `model`
    is "ideal", "frozen" or "equilibrium". `T4` is `T1` unless given, and `bore_ratio` is the driver's bore over
    the driven section's. `tailor_with` names a heavier gas, to be mixed into the driver until the contact is tailored.
    An uncertainty may be given in per cent, as "0.5 %". With a `mechanism`, which is a file or "hydrogen", the
    result has the `ignition_delay` in state 5, to the peak of `ignition`, while the pressure rises by `p5_rise`.
    """
    given = {"driver": driver, "driven": driven, "T1": T1, "p1": p1, "mach": mach, "shock_speed": shock_speed,
             "p4": p4, "T5": T5, "p5": p5, "model": model, "speed_uncertainty": speed_uncertainty, "T4": T4,
             "bore_ratio": bore_ratio, "tailor_with": tailor_with, "T1_uncertainty": T1_uncertainty,
             "p1_uncertainty": p1_uncertainty, "mixture_uncertainty": mixture_uncertainty,
             "species": species if species is None or isinstance(species, str) else " ".join(species),
             "species_file": species_file and os.fspath(species_file),
             "mechanism": mechanism and os.fspath(mechanism), "p5_rise": p5_rise, "ignition": ignition}
    texts = {key: as_typed(value, key) for key, value in given.items() if value is not None}
    with reporting("igniting", progress) as report:
        found: dict[str, Any] = json.loads(_core.design(texts, report))
    _warn(found["warnings"])
    return found


def relations(kind: str, *, gamma: float = 1.4, branch: str | None = None, **given: float) -> dict[str, Any]:
    """A row of the textbook's tables, from any of its quantities, as `shockscope relations` gives it.

    >>> relations("normal-shock", mach=2)["p_ratio"]
    4.5

    `kind` is "isentropic", "normal-shock", "prandtl-meyer", "fanno" or "rayleigh", with one quantity, or
    "oblique-shock", "cone" or "expansion", with two. Angles are in degrees. Every solution is listed under
    "branches", and the first, or the one on `branch`, also stands at the top. An impossible value raises InputError,
    which names its limit.
    """
    numbers = {}
    for key, value in {"gamma": gamma, **given}.items():
        try:
            numbers[key] = float(value)
        except (TypeError, ValueError):
            raise InputError(f"{key} = {value!r}: must be a number", key) from None
    found: dict[str, Any] = json.loads(_core.relations(kind, numbers.pop("gamma"), numbers, branch or ""),
                                       parse_int=float)
    return found


class Column(NamedTuple):
    """A column of a file, in the file's own unit. A gap is NaN."""

    name: str
    unit: str
    values: NDArray[np.float64]


def read_table(file: str | os.PathLike[str], **options: object) -> list[Column]:
    """Reads a trace or a contour as an instrument or a spreadsheet saved it.

    `options` overrule the reader, as in `separator="tab"`. What it assumed or left out comes as warnings.
    """
    columns, notes = _core.read_table(os.fsencode(file), {key: as_typed(v, key) for key, v in options.items()})
    _warn(notes)
    return [Column(name, unit, np.frombuffer(values)) for name, unit, values in columns]
