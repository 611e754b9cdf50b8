"""The Python module, used as a notebook would use it."""

import _thread
import csv
import doctest
import json
import multiprocessing
import os
import re
import subprocess
import sys
import tempfile
import threading
import unittest
import warnings
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import shockscope

ROOT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("SHOCKSCOPE_COMMAND")
ENDLESS: dict[str, Any] = {"scheme": "muscl", "cells": 20_000, "end_time": 100}

SOD = {
    "duct": {"x": np.array([0, 1])},
    "region": [{"until": np.float32(0.5), "rho": 1, "p": 1}, {"rho": 0.125, "p": 0.1}],
    "probe": [{"name": '=a, "b"', "x": 0.75}, {"name": "12", "x": 0.1}],
    "run": {"end_time": 0.2},
}


class ModuleTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        warnings.simplefilter("error", shockscope.ShockscopeWarning)

    def example(self, name: str, *arguments: str) -> list[float]:
        """The numbers that it prints."""
        script = ROOT / "python" / "examples" / name
        output = subprocess.check_output([sys.executable, "-B", str(script), *arguments], encoding="utf-8")
        return [float(number) for number in re.findall(r"(?<= )\d+\.?\d*", output)]

    def test_a_name_a_file_and_a_dictionary_give_toros_star_state(self) -> None:
        file = self.folder / "sod é.toml"
        file.write_text(shockscope.run(SOD).case, encoding="utf-8")
        cases: list[Any] = ["sod", file, str(file), SOD]
        for case in cases:
            profile = shockscope.run(case).profile
            self.assertAlmostEqual(np.interp(0.75, profile["x"], profile["p"]), 0.30313, 5)

    def test_a_blend_of_liquids_says_how_it_was_read(self) -> None:
        blend: dict[str, Any] = {"ethanol": 3, "water": 1}
        changes = {"left.fuel": blend, "left.mixture_ratio": 1.3}
        self.assertRaisesRegex(shockscope.ShockscopeWarning, "88.5 % ethanol by mass",
                               shockscope.run, "hydrogen-engine", set=changes)
        blend["by"] = "mass"
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            ethanol = shockscope.run("hydrogen-engine", set=changes).summary["chamber"]["fuel"][0]
        self.assertEqual((ethanol["phase"], ethanol["mass_fraction"]), ("liquid", 0.75))

    @unittest.skipUnless(COMMAND, "the program is not built")
    def test_it_gives_the_bits_of_the_command(self) -> None:
        options = ["--scheme", "cese", "--cells", "60", "--set", "region.0.p=2", "--field"]
        subprocess.run([str(COMMAND), "run", "sod", "--out", self.folder, *options], check=True, capture_output=True)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            result = shockscope.run("sod", scheme="cese", cells=60, set={"region.0.p": 2})
        for name in ("profile", "field", "fronts"):
            with open(self.folder / f"{name}.csv", encoding="utf-8") as file:
                rows = list(csv.DictReader(file))
            self.assertEqual(list(getattr(result, name)), list(rows[0]))
            for column, values in getattr(result, name).items():
                self.assertEqual(values.tolist(), [r[column] if column == "kind" else float(r[column]) for r in rows])
        summary = json.loads((self.folder / "summary.json").read_text(encoding="utf-8"))
        self.assertEqual({**result.summary, "solve_seconds": 0}, {**summary, "solve_seconds": 0})

    def test_a_probe_keeps_its_name_whatever_it_looks_like(self) -> None:
        result = shockscope.run(SOD)
        self.assertAlmostEqual(result.probe('=a, "b"')["p"][-1], 0.30313, 5)
        self.assertAlmostEqual(result.probe("12")["p"][-1], 1)
        self.assertRaisesRegex(shockscope.InputError, "the case has .*'12'", result.probe, "gauge")

    def test_the_xt_grid_holds_the_shock_where_it_is(self) -> None:
        x, t, rho = shockscope.run("sod").xt("rho", points=1001)
        self.assertEqual(rho.shape, (len(t), len(x)))
        np.testing.assert_allclose([x[row > 0.13][-1] for row in rho[1:]], 0.5 + 1.75216 * t[1:], atol=1.1e-3)

    def test_bad_input_names_its_key(self) -> None:
        with self.assertRaisesRegex(ValueError, "must be positive") as caught:
            shockscope.run("sod", set={"region.0.p": -1})
        self.assertEqual(getattr(caught.exception, "key"), "region.0.p")
        self.assertRaisesRegex(shockscope.InputError, "did you mean sod", shockscope.run, "sodd")
        self.assertRaisesRegex(shockscope.InputError, "duct.x.1", shockscope.run, {"duct": {"x": [0, None]}})
        with self.assertRaisesRegex(shockscope.InputError, "p1 = 3 kg"):
            shockscope.design(driver="He", driven="air", p1="3 kg", T1=295, mach=2)
        self.assertRaisesRegex(shockscope.InputError, "no values", shockscope.sweep, "nozzle", {"right.p": []})

    def test_a_failed_run_carries_its_last_good_state(self) -> None:
        with self.assertRaisesRegex(shockscope.RunError, "at x = ") as caught:
            shockscope.run("sod", scheme="cese", set={"run.time_step": 0.004})
        self.assertTrue(np.all(caught.exception.result.profile["p"] > 0))

    def test_the_check_warns_at_the_callers_line(self) -> None:
        with self.assertWarnsRegex(shockscope.ShockscopeWarning, "density may be wrong") as caught:
            result = shockscope.run("blast-waves", scheme="muscl", cells=50)
        self.assertEqual(caught.filename, __file__)
        self.assertGreater((result.check or {})["error"], 0.05)
        self.assertIsNone(shockscope.run("blast-waves", scheme="muscl", cells=50, check=False).check)

    def test_other_threads_go_on_and_ctrl_c_stops_a_run(self) -> None:
        jobs: list[Any] = [shockscope.run, partial(shockscope.sweep, vary={"region.0.p": [1, 2]})]
        for job in jobs:
            timer = threading.Timer(0.2, _thread.interrupt_main)  # it needs the GIL to fire
            timer.start()
            self.assertRaises(KeyboardInterrupt, job, "sod", **ENDLESS)
            timer.join()

    def test_progress_is_reported_and_may_stop_the_run(self) -> None:
        def stop_once_under_way(fraction: float) -> None:
            if 0 < fraction < 1:
                raise TimeoutError

        self.assertRaises(TimeoutError, shockscope.run, "sod", progress=stop_once_under_way, **ENDLESS)

    def test_a_design_follows_the_reflected_shock_relation(self) -> None:
        mach, gamma = 2, 5 / 3
        ratio = (2 * (gamma - 1) * mach**2 + 3 - gamma) * ((3 * gamma - 1) * mach**2 - 2 * (gamma - 1))
        found = shockscope.design(driver="He", driven="Ar", p1="30 torr", T1=295, mach=mach)
        self.assertAlmostEqual(found["T5"] / 295, ratio / ((gamma + 1) * mach) ** 2, 9)
        tailored = shockscope.design(driver="He", driven="Ar", p1=1e3, T1="20 degC", mach="tailored")
        self.assertAlmostEqual(tailored["mismatch"], 0, 6)

    def test_a_design_and_a_run_give_their_ignition(self) -> None:
        found = shockscope.design(driver="He", driven="2 H2 + O2 + 7 Ar", T1=295, T5=1200, p5="1 atm",
                                  mechanism="hydrogen")
        self.assertAlmostEqual(found["ignition_delay"] / 63.963e-6, 1, delta=1e-3)  # Cantera's
        shot = shockscope.run("ignition-delay", check=False)
        self.assertAlmostEqual(shot.ignition["H2"][0], 0.04, 6)
        self.assertGreater(shot.ignition["H2O"][-1], 0.02)
        self.assertEqual(len(shockscope.run("sod", check=False).ignition["t"]), 0)

    def test_a_sweep_keeps_its_failed_rows(self) -> None:
        with self.assertWarnsRegex(shockscope.ShockscopeWarning, "1 of 3 runs failed"):
            table = shockscope.sweep("nasa-nozzle", {"right.p": [0.75, 0.16, 2]})
        self.assertEqual(table["status"].tolist(), ["ok", "ok", "failed"])
        np.testing.assert_allclose(table["shock_x"], [7.56229, np.nan, np.nan], atol=1e-3)

    def test_a_captured_shock_converges_at_about_first_order(self) -> None:
        table = shockscope.converge("sod", [100, 400], scheme="muscl")
        self.assertEqual(table["cells"].tolist(), [100, 400])
        self.assertAlmostEqual(table["order"][1], 0.85, delta=0.2)

    def test_a_table_is_read_as_it_was_saved(self) -> None:
        (self.folder / "t.csv").write_text("Zeit (ms);p (bar)\n0;1,5\n0,5;2,25\n", encoding="utf-16")
        _, p = shockscope.read_table(self.folder / "t.csv")
        self.assertEqual((p.name, p.unit, p.values.tolist()), ("p", "bar", [1.5, 2.25]))

    def test_a_designed_nozzle_has_its_wall_its_heat_and_its_ascent(self) -> None:
        result = shockscope.run("designed-nozzle", set={"losses.wall_temperature": 300}, check=False)
        self.assertAlmostEqual(result.contour["y"].min(), 0.01)
        self.assertAlmostEqual(result.contour["y"][-1], 0.01 * 3**0.5)
        self.assertAlmostEqual(result.heat_flux["x"][result.heat_flux["heat_flux"].argmax()], 0, delta=0.003)
        thrust, p = result.altitude["thrust"], result.altitude["p"]
        np.testing.assert_allclose(thrust - thrust[0], (101325 - p) * 3 * np.pi * 0.01**2, atol=1e-6)
        self.assertEqual(len(shockscope.run("sod", check=False).contour["x"]), 0)

    def test_a_result_is_drawn_and_saved(self) -> None:
        result = shockscope.run("sod", set={"title": r"$\bad$"})
        figure = result.plot("p")
        figure.savefig(self.folder / "sod.png")
        self.assertEqual([axes.get_ylabel() for axes in figure.axes], ["pressure", "t", "pressure"])
        self.assertEqual(len(shockscope.run("rocket-nozzle").plot().axes), 1)
        result.save(self.folder)
        self.assertEqual(shockscope.run(self.folder / "case.toml").profile["p"].tolist(), result.profile["p"].tolist())

    def test_a_pool_returns_results_and_errors(self) -> None:
        shockscope.run("wedge", cells=200, end_time=0.02, check=False)  # it leaves OpenMP's threads waiting
        in_two_dimensions = partial(shockscope.run, cells=200, end_time=0.02, check=False)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            copy = pool.apply_async(shockscope.run, (SOD,)).get(60)
            self.assertTrue(pool.apply_async(in_two_dimensions, ("wedge",)).get(60).plane["p"].size)
            with self.assertRaises(shockscope.InputError) as refusal:
                pool.apply_async(partial(shockscope.run, cells=-1), ("sod",)).get(60)
            with self.assertRaises(shockscope.RunError) as failure:
                pool.apply_async(partial(shockscope.run, set={"run.time_step": 0.1}), ("sod",)).get(60)
        here = shockscope.run(SOD)
        self.assertEqual(copy.profile["p"].tolist(), here.profile["p"].tolist())
        self.assertEqual(copy.field["p"].tolist(), here.field["p"].tolist())
        self.assertEqual(refusal.exception.key, "run.cells")
        self.assertEqual(failure.exception.result.summary["status"], "failed")

    def test_a_fit_gives_the_driver_pressure_of_theory(self) -> None:
        shot = shockscope.design(driver="He", driven="Ar", p1="0.1 bar", T1=295, mach=2.5)
        tube = {"duct": {"x": [-2, 4], "diameter": 0.1}, "run": {"end_time": "6 ms"},
                "region": [{"until": 0, "gas": "He", "p": "3 bar", "T": 295}, {"gas": "Ar", "p": "0.1 bar", "T": 295}]}
        found = shockscope.fit(tube, vary=["region.0.p"], target={"T5": shot["T5"]})
        self.assertTrue(found["converged"])
        self.assertAlmostEqual(found["values"]["region.0.p"] / shot["p4"], 1, delta=2e-3)

    def test_a_table_of_shots_is_reduced(self) -> None:
        (self.folder / "shots.csv").write_text("p1 (kPa),dt1 (us)\n10,500\n", encoding="utf-8")
        shots = shockscope.reduce(self.folder / "shots.csv", driven="Ar", gauges=[0.5, 0.1], T1=295, model="ideal")
        theory = shockscope.design(driver="He", driven="Ar", p1=1e4, T1=295, shock_speed=800)
        self.assertAlmostEqual(shots["T5"][0] / theory["T5"], 1)

    def test_the_docstrings_run(self) -> None:
        self.assertEqual(doctest.testmod(shockscope).failed, 0)

    def test_the_fit_finds_the_driver_pressure(self) -> None:
        self.assertAlmostEqual(self.example("fit_driver.py")[0], 4, delta=0.04)

    def test_the_map_spans_what_theory_gives(self) -> None:
        warnings.simplefilter("ignore", shockscope.ShockscopeWarning)
        shots = [shockscope.design(driver="He", driven="Ar", p1=1, T1=295, mach=m) for m in np.linspace(1.5, 5, 200)]
        wanted = np.interp([10, 200], [shot["p4"] for shot in shots], [shot["T5"] for shot in shots])
        np.testing.assert_allclose(self.example("map_t5.py", str(self.folder / "map.png")), wanted, rtol=2e-3)

    def test_the_best_nozzle_is_a_bell_a_little_short_of_full_expansion(self) -> None:
        _, throat_angle, lip_angle, area_ratio = self.example("optimise_nozzle.py")
        self.assertLess(lip_angle, throat_angle)
        self.assertTrue(8 < area_ratio < 13.8)  # 13.8 expands γ = 1.22 from 70 bar to 54 kPa
