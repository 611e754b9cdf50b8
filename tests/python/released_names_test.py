"""The names and arguments of release 0.2.0, which a script written against it may use. Nothing may be taken out."""

import inspect
import unittest
from typing import Any

import shockscope

CASE_OPTIONS = "scheme cells courant end_time set"
FUNCTIONS = {
    "cases": ("", ""),
    "run": ("case", f"{CASE_OPTIONS} check progress"),
    "sweep": ("case vary", f"{CASE_OPTIONS} jobs progress"),
    "converge": ("case cells", "scheme courant end_time set progress"),
    "design": ("", "driver driven T1 p1 mach shock_speed p4 T5 p5 model speed_uncertainty T4 bore_ratio species "
                   "species_file"),
    "read_table": ("file", ""),
    "Result.probe": ("self name", ""),
    "Result.xt": ("self quantity points", ""),
    "Result.plot": ("self quantity", ""),
    "Result.save": ("self folder", "field"),
}


class PromisesTest(unittest.TestCase):
    def test_functions_keep_their_arguments(self) -> None:
        for name, (positional, keywords) in FUNCTIONS.items():
            function: Any = shockscope
            for part in name.split("."):
                function = getattr(function, part)
            parameters = inspect.signature(function).parameters
            released = positional.split() + keywords.split()
            with self.subTest(name):
                self.assertEqual(list(parameters)[:len(positional.split())], positional.split())
                self.assertLessEqual(set(released), set(parameters))
                needed = [p.name for p in parameters.values() if p.default is p.empty and p.kind != p.VAR_KEYWORD]
                self.assertLessEqual(set(needed), set(released))

    def test_a_result_keeps_its_tables(self) -> None:
        result = shockscope.run("sod", cells=20, check=False)
        for name in "summary case check profile field fronts events probes residuals composition pistons shock".split():
            self.assertTrue(hasattr(result, name), name)
        self.assertTrue(hasattr(shockscope.Result, "plane") and hasattr(shockscope.Result, "wall"))

    def test_errors_keep_their_kinds(self) -> None:
        self.assertEqual(shockscope.Column._fields, ("name", "unit", "values"))
        self.assertTrue(issubclass(shockscope.InputError, ValueError))
        self.assertTrue(issubclass(shockscope.RunError, RuntimeError))
        self.assertTrue(issubclass(shockscope.ShockscopeWarning, UserWarning))
        self.assertRegex(shockscope.__version__, r"^\d+\.\d+\.\d+$")
