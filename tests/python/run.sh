#!/bin/sh
# Usage: run.sh PYTEST-ARGUMENT...
# Runs pytest on the package in $WEDGE_BUILD, beside what tools/install_python.sh has installed.
python=$WEDGE_BUILD/python-tests/bin/python
if [ ! -x "$python" ]; then
    echo "'./run test' installs what these tests need."
    exit 77
fi
PYTHONPATH=$WEDGE_BUILD/python exec "$python" -m pytest "$@"
