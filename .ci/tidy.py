#!/usr/bin/env python3
"""Runs clang-tidy on every source of a finished build, or on those under the paths given.

Most of clang-tidy's time goes into reading library headers, so the sources of a folder are checked as one
lump, which reads them once. Tests that clash are split until their parts compile. Other sources must not
clash, since the build lumps them too.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
SHIMS = BUILD / "tidy"
LAYERS = ("app", "ui", "tests", "solver", "python")


def preprocessor_flags(command):
    """The include paths and definitions of a compile command, without its precompiled header."""
    words = iter(shlex.split(command))
    for word in words:
        if word == "-isystem":
            yield word + next(words)
        elif word.startswith(("-I", "-D")):
            yield word


def sources_of(compiled):
    """A unity build compiles a generated file that includes the real ones."""
    if compiled.parent.name != "Unity":
        return [compiled]
    return [Path(name) for name in re.findall(r'#include "(.*)"', compiled.read_text())]


def read_sources(wanted, other_system="windows"):
    """Maps each source to its flags. One that this build leaves out, such as a fuzzer, gets those of all."""
    built = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        for source in sources_of(Path(entry["file"])):
            built[source.resolve()] = list(preprocessor_flags(entry["command"]))
    every_flag = list(dict.fromkeys(flag for flags in built.values() for flag in flags))
    return {
        source: built.get(source, every_flag)
        for layer in LAYERS
        for source in sorted((ROOT / layer).rglob("*.cpp"))
        if any(source.is_relative_to(path) for path in wanted) and source.parent.name != other_system
    }


def is_test(source):
    return source.name.endswith("_test.cpp")


def lump_of(source):
    """Tests are lumped by layer, and other sources by folder."""
    return ROOT.joinpath(*source.relative_to(ROOT).parts[:2]) if is_test(source) else source.parent


def lump_text(sources):
    """Each test has a main() and so gets a namespace, which its headers must be read outside of."""
    lines = []
    for number, source in enumerate(sources):
        include = f'#include "{source}"'
        if is_test(source):
            lines += re.findall(r'^#include (?!.*\.moc").*$', source.read_text(), re.MULTILINE)
            lines += [f"namespace test{number} {{", include, "}"]
        else:
            lines.append(include)
    return "\n".join(lines) + "\n"


def lend_openmp_header():
    """Clang's omp.h is in a package that conflicts with other versions, so it reads GCC's, less one attribute."""
    header = subprocess.check_output(["g++", "-print-file-name=include/omp.h"], text=True).strip()
    SHIMS.mkdir(exist_ok=True)
    (SHIMS / "omp.h").write_text(f'#define __malloc__(...)\n#include "{header}"\n#undef __malloc__\n')


def check(sources, flags):
    """The findings, as text; empty if there are none."""
    merged = dict.fromkeys(flag for source in sources for flag in flags[source])
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", dir=BUILD) as lump:
        lump.write(lump_text(sources))
        lump.flush()
        result = subprocess.run(
            ["clang-tidy-22", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
             lump.name if len(sources) > 1 else sources[0], "--", "-std=c++20", "-fPIC", "-fopenmp",
             "-Wno-everything", "-Wshadow", f"-isystem{SHIMS}", *merged],
            capture_output=True, text=True, check=False)
    clash = re.search(r".*(redefinition|ambiguous|overloaded|conflicts).*\[clang-diagnostic-error\]", result.stdout)
    if clash and len(sources) > 1 and sources[0].is_relative_to(ROOT / "tests"):
        print(f"Splitting a lump of {len(sources)}: {clash.group()}", flush=True)
        half = len(sources) // 2
        return check(sources[:half], flags) + check(sources[half:], flags)
    return "" if result.returncode == 0 else result.stdout or result.stderr or f"{sources[0]}: no answer\n"


def main():
    flags = read_sources([Path(path).resolve() for path in sys.argv[1:]] or [ROOT])
    lend_openmp_header()
    lumps = defaultdict(list)
    for source in flags:
        lumps[lump_of(source)].append(source)
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", os.cpu_count()))) as pool:
        largest_first = sorted(lumps.values(), key=len, reverse=True)
        findings = False
        for done in as_completed(pool.submit(check, sources, flags) for sources in largest_first):
            print(done.result(), end="", flush=True)
            findings = findings or bool(done.result())
    print(f"clang-tidy read {len(flags)} sources: {'see above' if findings else 'no findings'}")
    return 1 if findings or not flags else 0


if __name__ == "__main__":
    sys.exit(main())
