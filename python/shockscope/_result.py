"""What a run gives."""

from __future__ import annotations

import json
import os
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError
from ._tables import Table, mixed_table, number_table


class Result:
    """The outcome of `run`. Each table is a dictionary of arrays in SI, with the columns of its CSV file."""

    def __init__(self, run: _core.Run) -> None:
        self._run = run
        self.summary: dict[str, Any] = json.loads(run.summary())
        """As in summary.json."""

    def __repr__(self) -> str:
        about = "{title!r}: {scheme} on {cells} cells, {status} after {steps} steps"
        return f"<Result {about.format_map(self.summary)}>"

    @property
    def case(self) -> str:
        """The case as it was run, in TOML."""
        return self._run.case()

    @property
    def check(self) -> dict[str, Any] | None:
        """The run's estimate of its own `error`, and whether it `passed`. None if it was not checked."""
        return self.summary.get("check")

    @property
    def results(self) -> dict[str, dict[str, Any]]:
        """Each result by its name, such as "p5" or "thrust", with its `value`, `error` and `unit`."""
        results: dict[str, dict[str, Any]] = self.summary["results"]
        return results

    @cached_property
    def profile(self) -> Table:
        """The flow at the end, by rising x. A fitted jump is two rows with one x."""
        return number_table(self._run.table("profile"))

    @cached_property
    def field(self) -> Table:
        """The profile of every recorded frame, one after another. `xt` puts it on a grid."""
        return number_table(self._run.table("field"))

    @cached_property
    def plane(self) -> Table:
        """In two dimensions: the flow at the end, a row for each cell of gas."""
        return number_table(self._table_in_the_plane("plane"))

    @cached_property
    def wall(self) -> Table:
        """In two dimensions: the pressure along the wall at the end."""
        return number_table(self._table_in_the_plane("wall"))

    def _table_in_the_plane(self, name: str) -> str:
        if not (text := self._run.table(name)):
            raise InputError(f"only a run in two dimensions has a {name}", "run.dimensions")
        return text

    @cached_property
    def fronts(self) -> Table:
        """The paths of shocks, contacts and the edges of fans. The rows of one path share an `id`."""
        return mixed_table(self._run.table("fronts"))

    @cached_property
    def events(self) -> Table:
        """Where paths begin and end."""
        return mixed_table(self._run.table("events"))

    @cached_property
    def probes(self) -> Table:
        """The traces of all probes, one after another. `probe` picks one."""
        return mixed_table(self._run.table("probes"))

    @cached_property
    def residuals(self) -> Table:
        """The history of an iterative scheme."""
        return mixed_table(self._run.table("residuals"))

    @cached_property
    def composition(self) -> Table:
        """`x`, and the mole fraction of each species along the duct at the end."""
        return mixed_table(self._run.table("composition"))

    @cached_property
    def ignition(self) -> Table:
        """`t`, `T`, `p` and each mole fraction of the gas at the end wall. It has no rows without a mechanism."""
        return number_table(self._run.table("ignition"))

    @cached_property
    def pistons(self) -> Table:
        """The paths of all pistons, one after another. `piston` counts them from the left, from 0."""
        return mixed_table(self._run.table("pistons"))

    @cached_property
    def shock(self) -> Table:
        """When the first shock reaches each place, and how fast it is there."""
        return number_table(self._run.table("shock"))

    @cached_property
    def contour(self) -> Table:
        """A nozzle's wall: `x`, and `y` from the axis. Any other case has no rows."""
        return mixed_table(self._run.table("contour"))

    @cached_property
    def heat_flux(self) -> Table:
        """Bartz's heat flux along the wall of a choked round nozzle, at `losses.wall_temperature`."""
        return mixed_table(self._run.table("heat_flux"))

    @cached_property
    def altitude(self) -> Table:
        """The thrust and specific impulse of a round supersonic nozzle, from sea level upwards."""
        return mixed_table(self._run.table("altitude"))

    def probe(self, name: str) -> Table:
        """The trace of one probe."""
        rows = self.probes["probe"] == name
        if not np.any(rows):
            known = ", ".join(repr(probe["name"]) for probe in self.summary.get("probes", [])) or "none"
            raise InputError(f"no probe is named {name!r}; the case has {known}", "probe")
        return {column: values[rows] for column, values in self.probes.items() if column != "probe"}

    def xt(self, quantity: str = "rho", points: int = 400) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        """Returns x, t and values[t, x], on even x at the recorded times. Beyond a piston a value is NaN."""
        field = self.field
        if quantity not in field:
            raise InputError(f"no quantity is named {quantity!r}; there are {', '.join(field)}", "quantity")
        t, starts = np.unique(field["t"], return_index=True)
        x = np.linspace(field["x"].min(), field["x"].max(), points)
        frames = zip(np.split(field["x"], starts[1:]), np.split(field[quantity], starts[1:]))
        return x, t, np.array([np.interp(x, places, values, np.nan, np.nan) for places, values in frames])

    def plot(self, quantity: str = "rho") -> Any:
        """Draws the profile above the x–t diagram, and returns the figure. It needs Matplotlib."""
        from ._plot import plot

        return plot(self, quantity, self._run.is_dimensional(), self._run.is_timed())

    def save(self, folder: str | os.PathLike[str], *, field: bool = False) -> None:
        """Writes the files that `shockscope run` writes."""
        self._run.save(os.fsencode(folder), field)
