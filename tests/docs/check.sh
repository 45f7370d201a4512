#!/usr/bin/env bash
# Runs the commands of a page, in an empty folder: check.sh PAGE SOURCE BUILD
# A command is a line of a console block that starts with "$ ". Its exit status must be 0, or N if
# the line ends in the comment "# exits N".
set -euo pipefail
page=$1 source=$2 build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
ln -s "$source/examples" examples
ln -s "$build" build
export PATH=$build:$PATH OMP_WAIT_POLICY=passive
# For Open MPI 4 and 5, on any machine and as any user.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_pml=ob1 \
  OMPI_MCA_btl=self,vader OMPI_MCA_rmaps_base_oversubscribe=1 \
  PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe

# shellcheck disable=SC2016
mapfile -t commands < <(sed -n '/^```console/,/^```$/s/^\$ //p' "$source/$page")
((${#commands[@]}))
for command in "${commands[@]}"; do
  echo "\$ $command"
  expected=0 status=0
  [[ $command =~ \#\ exits\ ([0-9])$ ]] && expected=${BASH_REMATCH[1]}
  bash -o pipefail -c "$command" || status=$?
  if ((status != expected)); then
    echo "$page: the exit status was $status, not $expected" >&2
    exit 1
  fi
done
