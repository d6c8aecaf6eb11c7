#!/bin/sh
# Usage: embed_text.sh NAME FILE
# Prints a C string called NAME that holds the file's text.
set -eu
echo "const char $1[] = {"
od -An -v -tx1 "$2" | sed "s/ \(..\)/'\\\\x\1',/g"
echo '0};'
