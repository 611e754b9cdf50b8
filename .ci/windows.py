#!/usr/bin/env python3
"""Has MinGW read the program's sources, or those under the paths given, as it would for Windows.

No code is generated, and the libraries' headers are the system's own, so this needs none of the cross-build. It
finds what compiles on Linux alone: a POSIX header, a path taken for bytes, a `long` taken for 64 bits.
"""

import os
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tidy import ROOT, lump_text, read_sources

COMPILER = ["x86_64-w64-mingw32-g++-posix", "-std=c++20", "-fsyntax-only", "-fopenmp", "-Wall", "-Wextra", "-Wshadow",
            "-Wno-missing-field-initializers", "-Werror", "-DNOMINMAX", "-D_USE_MATH_DEFINES",
            "-DQT_NO_OPENGL", "-DTOML_ENABLE_WINDOWS_COMPAT=0", "-idirafter", "/usr/include"]
LEFT_OUT = ("-DQT_SVG_LIB", "-DQT_TESTCASE")


def check(sources, flags):
    """The errors, as text; empty if there are none."""
    merged = dict.fromkeys(flag for source in sources for flag in flags[source] if not flag.startswith(LEFT_OUT))
    result = subprocess.run([*COMPILER, *merged, "-x", "c++", "-"], input=lump_text(sources),
                            capture_output=True, text=True, check=False)
    return "" if result.returncode == 0 else result.stderr or f"{sources[0]}: no answer\n"


def main():
    wanted = [Path(path).resolve() for path in sys.argv[1:]] or [ROOT / "solver", ROOT / "ui", ROOT / "app"]
    flags = read_sources(wanted, other_system="posix")
    lumps = defaultdict(list)
    for source in flags:
        lumps[source.parent].append(source)
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", os.cpu_count()))) as pool:
        errors = "".join(pool.map(lambda sources: check(sources, flags), lumps.values()))
    print(f"{errors}MinGW read {len(flags)} sources: {'see above' if errors else 'no errors'}")
    return 1 if errors or not flags else 0


if __name__ == "__main__":
    sys.exit(main())
