#!/usr/bin/env bash
# Checks that each file that the manual links to, and each test that it names, exists.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
status=0

for page in README.md docs/*.md; do
  while read -r link; do
    [[ -e $(dirname "$page")/$link ]] || { echo "$page: no file $link" && status=1; }
  done < <(sed '/^\x60\x60\x60/,/^\x60\x60\x60/d' "$page" | grep -oP '\]\(\K[^)# ]+(?=[#)])')
done

while read -r name; do
  grep -rqE "^TEST(_F)?\(${name/./, }\)" tests || { echo "no test $name" && status=1; }
done < <(grep -ohP '\x60\K[A-Z]\w+\.[A-Z]\w+(?=\x60)' docs/paper.md)
exit "$status"
