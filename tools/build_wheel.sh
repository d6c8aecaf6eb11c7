#!/bin/sh
# Usage: build_wheel.sh FOLDER [BUILD-OPTION]...
# Makes a source distribution of the last commit in FOLDER, and from it a manylinux wheel. auditwheel
# copies the shared libraries into the wheel, and the system's packages give their licences.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
folder=${1:?usage: build_wheel.sh FOLDER [BUILD-OPTION]...}
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${PYTHON:-python3}" -m venv "$work/env"
PATH=$work/env/bin:$PATH
pip install --quiet --no-compile auditwheel build patchelf wheel
python -m build --outdir "$work/built" "$@" "$root"
auditwheel repair --strip --wheel-dir "$work/repaired" "$work"/built/*.whl
wheel unpack --dest "$work/unpacked" "$work"/repaired/*.whl

# Prints the paths of the licence of the installed package that owns a file.
licences_of() {
    if command -v dpkg-query >/dev/null; then
        owner=$(dpkg-query --search "*/$(basename "$1")" | sed -n '1s/:.*//p')
        notice=/usr/share/doc/$owner/copyright
        echo "$notice"
        # Debian's notices only point to the longest texts.
        grep -o '/usr/share/common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]' "$notice" | sort -u
    else
        # The licence of GCC's libraries comes with libgcc.
        rpm --query --licensefiles --file "$1" | grep ^/ || rpm --query --licensefiles libgcc
    fi
}

wheel unpack --dest "$work/plain" "$work"/built/*.whl
for copy in "$work"/unpacked/*/*.libs/*; do
    name=$(basename "$copy" | sed 's/-[0-9a-f]*\.so.*//')
    original=$(ldd "$work"/plain/*/wedge/_core.abi3.so | awk -v name="$name.so" \
        'index($1, name) == 1 { print $3 }')
    notices=$(echo "$work"/unpacked/*/*.dist-info)/licenses/$name
    mkdir -p "$notices"
    licences_of "$original" | xargs cp --dereference --target-directory "$notices"
done

mkdir -p "$folder"
wheel pack --dest-dir "$folder" "$work"/unpacked/*
cp "$work"/built/*.tar.gz "$folder"
