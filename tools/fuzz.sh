#!/usr/bin/env bash
# Usage: fuzz.sh build | run TARGET SECONDS [KINDS] | keep
# Fuzzes one of tests/fuzz/ with libFuzzer, for so many seconds of CPU time, from the kept corpus.
# KINDS keeps to some of its parsers: the digits of their places in the target's first choice.
# An input that fails lands in build-fuzz/findings/. `keep` packs the corpus as it has grown.
set -euo pipefail
cd "$(dirname "$0")/.."
home=$PWD/build-fuzz

run_target() {
    local work
    work=$(mktemp -d -p "$([[ -w /dev/shm ]] && echo /dev/shm || echo "$home")")
    # The harness frees nothing until it exits, so a process gets only so many runs.
    TMPDIR=$work UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1 ASAN_OPTIONS=detect_leaks=0 \
        "$home/tests/fuzz/$1" -close_fd_mask=3 -max_len=6000 -timeout=600 -rss_limit_mb=6000 \
        -artifact_prefix="$home/findings/$1-" "${@:2}" || status=$?
    rm -rf "$work"
    return "${status-0}"
}

case ${1-} in
build)
    tools/install.sh build checks
    [[ -f $home/build.ninja ]] || CC=clang CXX=clang++ meson setup "$home" -Dfuzz=true \
        -Db_sanitize=address,undefined -Db_lundef=false -Doptimization=1
    ninja -C "$home" tests/fuzz/{text,binary,documents,arrays,truth,checkpoint,filters,results,settings}
    mkdir -p "$home/findings" "$home/corpus"
    tar -xJf tests/fuzz/corpus.tar.xz -C "$home/corpus"
    ;;
run)
    export WEDGE_FUZZ_KINDS=${4-}
    # Fields 16 and 17 are the ticks of the children that have ended.
    while awk -v most="$3" '{ exit ($16 + $17) / 100 >= most }' /proc/$$/stat; do
        run_target "$2" -runs=30000 -max_total_time=120 "$home/corpus/$2"
    done
    ;;
keep)
    rm -rf "$home/kept"
    for folder in "$home"/corpus/*; do
        mkdir -p "$home/kept/${folder##*/}"
        run_target "${folder##*/}" -merge=1 -use_counters=0 "$home/kept/${folder##*/}" "$folder"
    done
    (cd "$home/kept" && tar -cJ --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner -- *) \
        >tests/fuzz/corpus.tar.xz
    ;;
*)
    sed -n '2s/^# //p' "$0" >&2
    exit 2
    ;;
esac
