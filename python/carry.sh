#!/bin/sh
# Usage: carry.sh NAME FOLDER COPY COMPILER...
# Copies libNAME from FOLDER, or from where the compiler looks, and makes the copy's name its soname.
set -eu
name=lib$1.so
file=$2/$name
copy=$3
shift 3
[ -e "$file" ] || file=$("$@" -print-file-name="$name")
cat "$file" >"$copy"
patchelf --set-soname "$(basename "$copy")" "$copy"
