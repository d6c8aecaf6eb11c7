#!/bin/sh
# Usage: man_page.sh HARNESS
# Prints the manual page, made from the program's own help, so that the two cannot disagree.
set -eu
harness=$1

# A command's help is its usage, its summary, its options, and examples.
as_roff() {
    sed -e 's/\\/\\e/g; s/-/\\-/g' \
        -e "s/^usage: \(.*\)/.SS \1/" \
        -e 's/^  \(\\-\\-[^ ]*\( [^ ]\{1,\}\)\{0,1\}\) \{2,\}\(.*\)/.TP\n.B \1\n\\\&\3/' \
        -e 's/^  \([a-z_]*\) \{2,\}\(.*\)/.TP\n.I \1\n\\\&\2/' \
        -e 's/^  \(harness .*\)/.IP\n\1/' -e 's/^$/.PP/'
}

cat <<END
.TH HARNESS 1 "" "$("$harness" --version)"
.SH NAME
harness \\- run graph kernels, check every answer, and show where the time went
.SH DESCRIPTION
Runs each of the kernels below on a graph in any common format. It also times their variants against
each other.
Results go to standard output, and progress and notes to standard error.
.SH COMMANDS
END
"$harness" --variant all --help | as_roff
for command in $("$harness" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    "$harness" "$command" --help | as_roff
done
cat <<'END'
.SH EXIT STATUS
0 when done; 1 for a wrong answer, a failed or interrupted run, or a regression; 2 for bad usage or
bad input.
.SH ENVIRONMENT
.TP
.B WEDGE_DATA
A folder in and below which data sets are looked for.
.TP
.B WEDGE_CATALOGUE
A catalogue of data sets of your own.
.TP
.B WEDGE_PYTHON
The Python that has pyspark, for the mapreduce variant.
.TP
.B TMPDIR
Where scratch files go.
.SH SEE ALSO
The manual, in share/doc/wedge/docs under the prefix of this installation.
END
