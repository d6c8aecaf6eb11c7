#!/bin/sh
# Usage: install_spark.sh FOLDER
# Installs Java, and pyspark in FOLDER/spark, where the harness in FOLDER looks for it. Without them
# only the mapreduce variant is lost, so a failure is reported and passed over.
set -eu
tools=$(dirname "$0")
home=$1/spark
[ -z "${WEDGE_PYTHON-}" ] && [ ! -x "$home/bin/spark-submit" ] || exit 0

"$tools/install.sh" spark >/dev/null
echo "Installing pyspark in $home" >&2
python=/usr/bin/python3
[ -x "$python" ] || python=python3
if ! "$python" -m venv "$home" >&2 || ! "$home/bin/pip" install --quiet 'pyspark>=4.0,<5' >&2; then
    rm -rf "$home"
    echo "pyspark could not be installed, so the mapreduce variant will be skipped." >&2
fi
