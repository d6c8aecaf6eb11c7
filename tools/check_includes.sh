#!/usr/bin/env bash
# Usage: check_includes.sh [TREE]
# Fails if an include goes against the order of the layers, or a file under harness/ names a kernel.
set -euo pipefail
cd "${1:-$(dirname "$0")/..}"
faults=0

# A folder, and then those that it must not include.
forbid() {
    local folder=$1 others
    others=$(IFS='|' && echo "${*:2}")
    if grep -rnE "^#include \"($others)/" "$folder"; then
        echo "$folder must not include: ${*:2}" >&2
        faults=1
    fi
}

forbid include common variants harness mapreduce
forbid common variants harness mapreduce
forbid common/read/formats common/read/detect
forbid common/read/parse common/read/{detect,formats}
forbid common/read/words common/read/{detect,formats}
forbid variants harness mapreduce
forbid mapreduce harness
forbid python common variants harness mapreduce
forbid harness variants mapreduce
forbid harness/base harness/{files,machine,process,results,plan,measure,report,cli}
forbid harness/files harness/{machine,process,results,plan,measure,report,cli}
forbid harness/machine harness/{process,results,plan,measure,report,cli}
forbid harness/process harness/{results,plan,measure,report,cli}
forbid harness/results harness/{plan,measure,report,cli}
forbid harness/plan harness/{measure,report,cli}
forbid harness/measure harness/{report,cli}
forbid harness/report harness/{plan,measure,cli}

# Only a released program's variants lead there, through the driver or the loader of plugins.
if grep -rn '^#include "compat/' include common variants harness mapreduce python |
    grep -vE '^(variants/driver|harness/plan)/.*"compat/compat.h"'; then
    echo "compat/ is only for released programs" >&2
    faults=1
fi

if grep -rn '^#include "wedge/registry.h"' harness/report; then
    echo "a report reads only results" >&2
    faults=1
fi

for descriptor in variants/*/kernel.c; do
    kernel=$(basename "$(dirname "$descriptor")")
    if grep -rniE "(^|[^a-z])$kernel([^a-z]|$)" harness; then
        echo "harness/ must not name the kernel $kernel" >&2
        faults=1
    fi
done
exit $faults
