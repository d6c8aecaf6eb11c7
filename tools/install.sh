#!/bin/sh
# Usage: install.sh GROUP...
# Installs the missing packages of these groups in packages.txt. Where there is no apt, it names them.
# Prints `changed` if it installed any.
set -eu
list=$(dirname "$0")/packages.txt

packages=
for group; do
    packages="$packages $(awk -v group="$group" '$1 == group { print $2 }' "$list")"
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    if [ ! -f "$(dirname "$0")/../build/build.ninja" ]; then
        echo "This is not Debian or Ubuntu. Install your system's counterparts of:" >&2
        echo "$packages" | xargs | fold -s -w 80 >&2
    fi
    command -v meson >/dev/null || { echo "meson is missing." >&2; exit 1; }
    exit 0
fi

# A package also counts as installed if another provides it, as gnuplot-qt does gnuplot.
# shellcheck disable=SC2016
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
    sed -n 's/^installed //p' | tr -s ', ' '\n')
missing=
for package in $packages; do
    # Ubuntu ships Chromium only as a snap; the one test that needs it is then skipped.
    if [ "$package" = chromium ] && grep -qsi ubuntu /etc/os-release; then continue; fi
    echo "$installed" | grep -qxF -e "$package" -e "${package%-nox}" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing:$missing" >&2
as_root=
if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || { echo "There is no sudo: install them as root." >&2; exit 1; }
    as_root=sudo
fi
$as_root apt-get update -qq >&2 || echo "Some package lists could not be updated." >&2
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    $missing >&2 </dev/null
echo changed
