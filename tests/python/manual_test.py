"""Every command, case and script that the users' manual shows is run, as its reader would run it."""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
import unittest
from pathlib import Path
from typing import Any

import shockscope

ROOT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("SHOCKSCOPE_COMMAND", "")
MANUAL = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EVERY_PAGE = [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]

# These build the project, which is what the tests stand on. install_test covers what they install.
BUILDING = ("./run test", "./run package", "cmake --install")

# Stands in for ./run, which builds and then does this.
RUN = f"""#!/bin/sh
if [ "$1" = python ]; then shift; exec "{sys.executable}" "$@"; fi
exec shockscope "$@"
"""

READERS_FILES = {
    "wall.csv": "x,r\n0,40\n3000,30\n6000,30\n",
    "shot.csv": "time (ms),gauge (V)\n0,0\n1,0\n2,1\n3,1\n",
}

WALL_SHAPES = {"area", "diameter", "radius", "height", "mach"}


def blocks(page: Path, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def laid_over(case: dict[str, Any], part: dict[str, Any]) -> dict[str, Any]:
    """A table of `part` adds to that of the case, but for a shape of the wall, which displaces another."""
    whole = dict(case)
    for name, value in part.items():
        if isinstance(value, dict):
            displaced = WALL_SHAPES if name == "duct" and WALL_SHAPES & set(value) else set()
            value = {key: old for key, old in case.get(name, {}).items() if key not in displaced} | value
        whole[name] = value
    return whole


class ManualTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(folder.name)
        for name, text in READERS_FILES.items():
            Path(name).write_text(text, encoding="utf-8")
        for page in MANUAL:
            for block in blocks(page, "toml"):
                if named := re.match(r"# (\S+\.toml)\n", block):
                    Path(named[1]).write_text(block, encoding="utf-8")

    @unittest.skipUnless(COMMAND, "the program is not built")
    def test_every_command_succeeds(self) -> None:
        Path("run").write_text(RUN, encoding="utf-8")
        Path("run").chmod(0o755)
        Path("python").symlink_to(ROOT / "python")
        displays = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")  # without one, the window's case is run
        environment = {name: value for name, value in os.environ.items() if name not in displays}
        environment["PATH"] = f"{Path(COMMAND).parent}{os.pathsep}{environment['PATH']}"
        lines = [line for page in MANUAL for block in blocks(page, "sh")
                 for line in block.replace("\\\n", "").splitlines() if not line.startswith(BUILDING)]
        self.assertTrue(lines)
        for line in lines:
            with self.subTest(line):
                done = subprocess.run(line, shell=True, env=environment, capture_output=True, text=True, check=False)
                self.assertEqual(done.returncode, 0, done.stderr)

    def test_every_case_runs(self) -> None:
        for page in MANUAL:
            case = tomllib.loads(Path("tube.toml").read_text(encoding="utf-8"))
            for block in blocks(page, "toml"):
                with self.subTest(block):
                    part = tomllib.loads(block)
                    case = part if "run" in part else case
                    result = shockscope.run(laid_over(case, part), check=False, progress=False)
                    self.assertEqual(result.summary["status"], "finished")

    def test_every_script_runs(self) -> None:
        for page in MANUAL:
            with self.subTest(page.name):
                exec("\n".join(blocks(page, "python")), {})

    def test_the_program_in_cpp_is_the_one_that_install_test_builds(self) -> None:
        page, project = ROOT / "docs" / "install.md", ROOT / "tests" / "install"
        self.assertEqual(blocks(page, "cpp"), [(project / "sod.cpp").read_text(encoding="utf-8")])
        self.assertIn(blocks(page, "cmake")[0], (project / "CMakeLists.txt").read_text(encoding="utf-8"))

    def test_no_command_stands_where_it_would_not_be_run(self) -> None:
        for page in MANUAL:
            self.assertNotRegex(prose(page), r"(?m)^ {4}(\$ )?(shockscope|\./run)", page.name)
            languages = set(re.findall(r"(?m)^```(\w+)", page.read_text(encoding="utf-8")))
            self.assertLessEqual(languages, {"sh", "toml", "python", "cpp", "cmake"}, page.name)

    def test_every_link_leads_somewhere(self) -> None:
        for page in EVERY_PAGE:
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose(page)):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))
