#!/usr/bin/env bash
# libraries.sh LIBRARY...
# Builds libraries for Windows from Debian's source packages, and installs them in SHOCKSCOPE_WINDOWS_ROOT. One that
# is there already is left alone, and a build that was interrupted goes on where it stopped.
set -euo pipefail

here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
root=$SHOCKSCOPE_WINDOWS_ROOT
cache=$(dirname "$root")

# apt with lists of its own, so that fetching a source needs neither root nor a change to the system's settings.
source_apt() {
    apt-get -qq -o Dir::Etc::SourceList="$cache/apt/sources.list" -o Dir::Etc::SourceParts=- \
        -o Dir::State::Lists="$cache/apt/lists" -o Dir::Cache="$cache/apt" -o APT::Sandbox::User="$(id -un)" "$@"
}

# download NAME [RELEASE]: from the archives that the system takes Debian's packages from, into the current folder.
download() {
    mkdir -p "$cache/apt/lists/partial"
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb-src $(REPO_URI) '"${2:-\$(RELEASE)}"' main' 'Origin: Debian' 'Label: Debian' |
        sort -u >"$cache/apt/sources.list"
    source_apt update || echo "Some lists of sources could not be read; trying those at hand"
    source_apt source --download-only --only-source "$1"
}

# fetch NAME [RELEASE]: unpacks a source package, with Debian's patches, as source/NAME in the cache.
fetch() {
    local folder=$cache/download/$1
    [[ ! -d $cache/source/$1 ]] || return 0
    rm -rf "$folder"
    mkdir -p "$folder" "$cache/source"
    (cd "$folder" && download "$@") || return
    dpkg-source -q --no-check -x "$folder"/*.dsc "$folder/tree" >/dev/null || return # apt has checked the sums
    mv "$folder/tree" "$cache/source/$1"
}

# build NAME [CMAKE-ARGUMENT...]
build() {
    local folder=$cache/build/$1
    fetch "$1"
    [[ -f $folder/build.ninja ]] ||
        cmake -S "$cache/source/$1" -B "$folder" -G Ninja --toolchain "$here/toolchain.cmake" --log-level=WARNING \
            -Wno-dev --no-warn-unused-cli -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$root" \
            -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "${@:2}"
    cmake --build "$folder"
    cmake --install "$folder" >/dev/null
}

recipe() {
    case $1 in
    qt6-base)
        echo "Building Qt for Windows. That takes some 25 minutes of one core, once; it is kept in $cache"
        build "$1" -C "$here/qt.cmake"
        ;;
    qcustomplot) # the program's own build compiles it
        fetch "$1"
        install -D -t "$root/src/qcustomplot" "$cache/source/$1"/qcustomplot.{h,cpp}
        ;;
    fmtlib) build "$1" -DFMT_TEST=OFF -DFMT_DOC=OFF ;;
    muparser) build "$1" -DENABLE_SAMPLES=OFF -DENABLE_OPENMP=OFF ;;
    yaml-cpp) build "$1" -DYAML_CPP_BUILD_TOOLS=OFF -DYAML_CPP_BUILD_CONTRIB=OFF ;;
    benchmark) # given this version, it takes its own
        build "$1" -DGIT_VERSION=0.0.0 -DBENCHMARK_ENABLE_TESTING=OFF -DBENCHMARK_ENABLE_WERROR=OFF
        ;;
    rapidcheck)
        fetch "$1" || fetch "$1" trixie # not every mirror has Debian 12's, and Debian 13's serves as well
        build "$1"
        ;;
    esac
}

# What a library was built with. It is built again when that changes.
fingerprint() {
    grep -v '^#' "$here/toolchain.cmake"
    x86_64-w64-mingw32-g++-posix -dumpversion
    if [[ $1 == qt6-base ]]; then
        grep -v '^#' "$here/qt.cmake"
        dpkg-query -W -f '${source:Upstream-Version}\n' qt6-base-dev-tools
    fi
}

# lend PACKAGE TARGET FOLDER [DEFINITION]: a library that is all headers serves Windows as the system has it.
lend() {
    mkdir -p "$root/include" "$root/lib/cmake/$1"
    ln -sfn "/usr/include/$3" "$root/include/${3##*/}"
    [[ -f $root/lib/cmake/$1/$1Config.cmake ]] || cat >"$root/lib/cmake/$1/$1Config.cmake" <<END
if(NOT TARGET $2)
    add_library($2 INTERFACE IMPORTED)
    target_include_directories($2 INTERFACE "\${CMAKE_CURRENT_LIST_DIR}/../../../include")
    target_compile_definitions($2 INTERFACE ${4:-})
endif()
END
}

lend Boost Boost::headers boost
lend CLI11 CLI11::CLI11 CLI
lend Eigen3 Eigen3::Eigen eigen3/Eigen
lend Eigen3 Eigen3::Eigen eigen3/unsupported
lend nlohmann_json nlohmann_json::nlohmann_json nlohmann
lend tomlplusplus tomlplusplus::tomlplusplus toml++ TOML_ENABLE_WINDOWS_COMPAT=0

mkdir -p "$root/built" "$root/licences"
for library in "$@"; do
    [[ $(cat "$root/built/$library" 2>/dev/null) != "$(fingerprint "$library")" ]] || continue
    recipe "$library"
    version=$(dpkg-parsechangelog -l "$cache/source/$library/debian/changelog" -S Version)
    rm -f "$root/licences/$library"_*.txt
    cp "$cache/source/$library/debian/copyright" "$root/licences/${library}_${version#*:}.txt"
    fingerprint "$library" >"$root/built/$library"
    rm -rf "${cache:?}"/{download,source,build}/"$library"
done
