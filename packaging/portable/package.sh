#!/usr/bin/env bash
# package.sh BUILD
# Makes a folder for any Linux from a finished build, as a .tar.gz in BUILD. It holds every library that the program
# loads, the C library and its loader among them, so it asks nothing of the system but a kernel and an X server.
set -euo pipefail

here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=packaging/papers.sh
source "$here/../papers.sh"
build=$1
name=shockscope-$(version_of "$build")
folder=$build/portable/$name
system=/usr/lib/$(dpkg-architecture -q DEB_HOST_MULTIARCH)

plugins=("$system"/qt6/plugins/{platforms/libq{xcb,offscreen},{iconengines/libqsvgicon,imageformats/libqsvg}}.so
    "$system/qt6/plugins/platforminputcontexts/libcomposeplatforminputcontextplugin.so")
fonts=(/usr/share/fonts/truetype/dejavu/DejaVuSans{,-Bold,Mono}.ttf)
needs=$(ldd "$build/shockscope" "${plugins[@]}")
! grep 'not found' <<<"$needs" >&2 || exit 1
mapfile -t libraries < <(awk '$2 == "=>" { print $3 }' <<<"$needs" | sort -u)
loader=$(awk '$1 ~ /\/ld-/ { print $1; exit }' <<<"$needs")

rm -rf "$build/portable"
install -D "$here/shockscope" "$folder/bin/shockscope"
install -D -s "$build/shockscope" "$folder/lib/shockscope"
install "$loader" "$folder/lib/ld.so"
install -m 644 -t "$folder/lib" "${libraries[@]}"
cp -r "$system/gconv" "$folder/lib" # iconv's encodings
for plugin in "${plugins[@]}"; do
    install -D -m 644 "$plugin" "$folder/lib/${plugin#"$system/qt6/"}"
done
printf '[Paths]\nPlugins = plugins\n' >"$folder/lib/qt.conf"
install -D -m 644 -t "$folder/share/fonts" "${fonts[@]}" "$here/fonts.conf"
install -m 644 "$repository/resources/shockscope.svg" "$folder/share"

add_papers "$folder"
add_header_notices "$folder"
mapfile -t packages < <(packages_of "${libraries[@]}" "${plugins[@]}" "${fonts[@]}")
add_notices "$folder" "${packages[@]}"

tar -C "$build/portable" --owner=0 --group=0 -czf "$build/$name-linux.tar.gz" "$name"
echo "$build/$name-linux.tar.gz"
