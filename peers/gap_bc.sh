#!/usr/bin/env bash
# Usage: gap_bc.sh PROGRAM INPUT SOURCE,...
# GAP's bc takes one source, or draws its own. This runs it for each of ours, and adds up the times
# of its two passes. Its allocation is left out, since it would otherwise count once for each source.
set -euo pipefail
IFS=, read -ra sources <<<"$3"
for source in "${sources[@]}"; do
    "$1" -f "$2" -n 1 -i 1 -l -r "$source"
done | awk '$1 == "b" || $1 == "p" { sum += $2 } END { printf "seconds: %.5f\n", sum }'
