#!/bin/sh
# Usage: install_python.sh FOLDER
# Installs what the Python package is tested beside, in FOLDER/python-tests, if FOLDER has the package.
set -eu
wanted=$(dirname "$0")/../tests/python/requirements.txt
home=$1/python-tests
[ -f "$1/python/interpreter" ] || exit 0
! cmp -s "$wanted" "$home/requirements.txt" || exit 0

echo "Installing NetworkX and scanpy in $home" >&2
if "$(cat "$1/python/interpreter")" -m venv "$home" >&2 &&
    "$home/bin/pip" install --quiet --no-compile --requirement "$wanted" >&2; then
    cp "$wanted" "$home/requirements.txt"
else
    rm -rf "$home"
    echo "They could not be installed, so the Python package's tests will be skipped." >&2
fi
