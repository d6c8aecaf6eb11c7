# Bash completion for harness. It asks the program itself for commands, options and names.
# shellcheck shell=bash

_harness_choices() {
    local program=$1 command=$2 word=$3 before=$4
    local help=("$program" "${command:---variant=all}" --help)
    if [[ $before == --variant ]]; then
        "$program" list | awk -v kernel="$command" -F '[/ ]+' \
            '$1 == "" && $0 ~ /^  [a-z]+\/[a-z]/ {
                if (kernel == "") print "all\n" $2 "/" $3 "\n" $3; else if (kernel == $2) print $3 }'
    elif [[ $before == --set ]]; then
        "${help[@]}" | sed -n '/^Parameters/,/^$/s/^  --\([^ ]*\) .*/\1/p' | tr - _
    elif [[ $before == --kernel ]]; then
        "$program" list | sed -n 's|^  \([a-z]*\)/[a-z].*|\1|p'
    elif [[ $before == --dataset || $before == fetch ]]; then
        "$program" list | sed -n '/^Data sets/,/^$/p' | awk 'NR > 2 { print $1 }'
    elif [[ $before == study || $before == --peer ]]; then
        "$program" list | sed -n "s/^$([[ $before == study ]] && echo Studies || echo Peers)://p" | tr -d ,
    elif [[ $before == --suite ]]; then
        "$program" list | sed -n 's/^Suites://p' | tr -d ,
    elif [[ $before == generate ]]; then
        "${help[@]}" | awk 'NR == 1 { print $4 }' | tr '|' ' '
    elif [[ $word == -* ]]; then
        "${help[@]}" | awk '$1 ~ /^--/ { print $1 }'
    elif [[ $before == --* ]]; then
        "${help[@]}" | awk -v option="$before" '$1 == option && $2 ~ /^[a-z0-9|]+\|[a-z0-9]+$/ { print $2 }' | tr '|' ' '
    elif ((COMP_CWORD == 1)); then
        "$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
    fi
}

_harness() {
    local command=${COMP_WORDS[1]} word=${COMP_WORDS[COMP_CWORD]}
    [[ $command != -* ]] && ((COMP_CWORD > 1)) || command=
    local choices
    choices=$(_harness_choices "${COMP_WORDS[0]}" "$command" "$word" "${COMP_WORDS[COMP_CWORD - 1]}" 2>/dev/null)
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word" | sort -u)
}

# With no choice of its own, it completes file names.
complete -o default -F _harness harness
