# shellcheck shell=bash
# What every download carries beside the program. Sourced by the scripts that make them.

repository=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")

# version_of BUILD
version_of() {
    sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$1/CMakeCache.txt"
}

# add_papers FOLDER: the manual, and the notices that do not depend on the system.
add_papers() {
    cp -r "$repository"/{README.md,CHANGELOG.md,CONTRIBUTING.md,CITATION.cff,docs} "$1"
    mkdir -p "$1/licences/common-licenses"
    cp "$repository/packaging/licences.txt" "$1/licences/README.txt"
    cp "$repository/resources/thermo/LICENSE.txt" "$1/licences/nasa-cea-licence.txt"
    cp "$repository/resources/thermo/NOTICE.txt" "$1/licences/nasa-cea-notice.txt"
    local text
    for text in /usr/share/common-licenses/*; do
        cp -L "$text" "$1/licences/common-licenses/${text##*/}.txt"
    done
}

# add_notices FOLDER PACKAGE...: the copyright files of installed Debian packages, named for their sources.
add_notices() {
    local package source
    for package in "${@:2}"; do
        source=$(dpkg-query -W -f '${source:Package}_${source:Version}' "$package")
        cp -L "/usr/share/doc/${package%:*}/copyright" "$1/licences/${source/_*:/_}.txt"
    done
}

# The packages that own these files. Debian 12 lists some under /lib that are found under /usr/lib.
packages_of() {
    local file
    for file in "$@"; do
        file=$(readlink -f "$file")
        dpkg-query -S "$file" 2>/dev/null || dpkg-query -S "${file#/usr}"
    done | sed 's/: .*//' | sort -u
}

# Libraries that are all headers, and so are compiled in on every system.
add_header_notices() {
    local packages
    mapfile -t packages < <(packages_of /usr/include/{boost/version.hpp,CLI/CLI.hpp,eigen3/Eigen/Core,nlohmann/json.hpp,toml++/toml.h})
    add_notices "$1" "${packages[@]}"
}
