#!/usr/bin/env bash
# package.sh BUILD OUT
# Makes the zip and the installer in OUT, from a finished cross-build.
set -euo pipefail

here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=packaging/papers.sh
source "$here/../papers.sh"
build=$1
version=$(version_of "$build")
name=shockscope-$version
folder=$build/package/$name

rm -rf "$build/package"
mkdir -p "$folder" "$2"
cp "$build"/shockscope.{exe,com} "$folder"
add_papers "$folder"
add_header_notices "$folder"
add_notices "$folder" mingw-w64-x86-64-dev g++-mingw-w64-x86-64-posix nsis-common
cp "$SHOCKSCOPE_WINDOWS_ROOT"/licences/{qt6-base,qcustomplot,fmtlib,muparser,yaml-cpp}_*.txt "$folder/licences"

rm -f "$2/$name-windows.zip"
(cd "$build/package" && zip -qr9 "$2/$name-windows.zip" "$name")

# shellcheck disable=SC2016 # the installer fills it in
find "$folder" -mindepth 1 -depth \( -type d -printf RMDir -o -printf Delete \) -printf ' "$INSTDIR/%P"\n' |
    tr / '\134' >"$build/package/removals.nsh"
makensis -V2 -WX -DVERSION="$version" -DFOLDER="$folder" -DICON="$build/shockscope.ico" \
    -DREMOVALS="$build/package/removals.nsh" -DOUTPUT="$2/$name-setup.exe" "$here/installer.nsi"

printf '%s\n' "$2/$name-windows.zip" "$2/$name-setup.exe"
