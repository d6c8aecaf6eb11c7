#!/bin/sh
# Usage: soname.sh NAME FOLDER COMPILER...
# Prints the path by which a program would load libNAME: its folder and its soname. The library is
# looked for in FOLDER, and then where the compiler looks.
set -eu
name=$1
file=$2/lib$name.so
shift 2
[ -e "$file" ] || file=$("$@" -print-file-name="lib$name.so")
soname=$(LC_ALL=C "$("$@" -print-prog-name=readelf)" --dynamic "$file" 2>/dev/null |
    sed -n 's/.*(SONAME).*\[\(.*\)\]/\1/p')
if [ -n "$soname" ]; then
    echo "$(cd "$(dirname "$file")" && pwd -P)/$soname"
else
    echo "lib$name.so"
fi
