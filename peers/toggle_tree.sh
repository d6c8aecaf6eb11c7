#!/usr/bin/env bash
# Usage: toggle_tree.sh PROGRAM INPUT THREADS OUTPUT
# The program writes tables into the folder above the current one, and its values between commas.
set -euo pipefail
mkdir -p below
cd below
PARLAY_NUM_THREADS=$3 "$1" "$2" 1 values
tr , '\n' <values >"$4"
