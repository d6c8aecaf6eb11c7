#!/bin/sh
# Usage: install.sh GROUP...
# Installs the missing packages of these groups in packages.txt. Where it cannot, it names them and
# leaves it to the build to say which it needs. Prints `changed` if it installed any.
set -eu
root=$(dirname "$0")/..
groups=" $* "

names_in_column() {
    awk -v groups="$groups" -v column="$1" \
        'index(groups, " " $1 " ") && $column != "" && $column != "-" { printf " %s", $column }' \
        "$root/tools/packages.txt"
}

# Its arguments are the lines that tell how to install them.
go_on_without() {
    if [ ! -f "$root/build/build.ninja" ]; then
        printf '%s\n' "$@" "Without root, they are on conda-forge:" \
            "  conda create -n wedge -c conda-forge$(names_in_column 4)" >&2
    fi
    command -v meson >/dev/null || { echo "meson is missing." >&2; exit 1; }
    exit 0
}

# An environment that has been made for the build.
[ ! -f "${CONDA_PREFIX-/nonexistent}/lib/pkgconfig/libisal.pc" ] || exit 0

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    go_on_without "This is not Debian or Ubuntu. On Fedora, or Red Hat with EPEL, the packages are:" \
        "  sudo dnf install$(names_in_column 3)"
fi

# A package also counts as installed if another provides it, as gnuplot-qt does gnuplot.
# shellcheck disable=SC2016
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
    sed -n 's/^installed //p' | tr -s ', ' '\n')
missing=
for package in $(names_in_column 2); do
    # Ubuntu ships Chromium only as a snap; the one test that needs it is then skipped.
    if [ "$package" = chromium ] && grep -qsi ubuntu /etc/os-release; then continue; fi
    echo "$installed" | grep -qxF -e "$package" -e "${package%-nox}" || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" -ne 0 ]; then
    as_root=sudo
    # A build that has done without them does not ask for a password again.
    [ ! -f "$root/build/build.ninja" ] || as_root="sudo -n"
    $as_root true 2>/dev/null ||
        go_on_without "Some packages are missing. Root can install them:" "  apt-get install$missing"
fi
echo "Installing:$missing" >&2
$as_root apt-get update -qq >&2 || echo "Some package lists could not be updated." >&2
# Not every release has every package. The build, or a test, then says what it lacks.
offered=
# shellcheck disable=SC2086
known=$(apt-cache show $missing 2>/dev/null | sed -n 's/^Package: //p')
for package in $missing; do
    if echo "$known" | grep -qxF "$package"; then
        offered="$offered $package"
    else
        echo "This system has no package $package." >&2
    fi
done
[ -n "$offered" ] || exit 0
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    $offered >&2 </dev/null
echo changed
