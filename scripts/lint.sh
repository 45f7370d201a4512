#!/usr/bin/env bash
# Checks the given folders, or everything. With --format, formats the C++ code instead.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# files PATTERN [FOLDER...]
files() {
  find "${@:2}" \( -path './build*' -o -path ./.git \) -prune -o -type f -name "$1" -print |
    sed 's|^\./||' | sort
}

if [[ ${1:-} == --format ]]; then
  { files '*.cc' . && files '*.h' .; } | xargs clang-format -i
  exit
fi

{ files '*.cc' "${@:-.}" && files '*.h' "${@:-.}"; } | xargs -r clang-format --dry-run -Werror

# clang-tidy spends most of its time in system headers, so it reads each folder as one unit.
# Folders of programs, each with its own main, are read file by file.
rm -rf build/lint
mkdir -p build/lint
for source in $(files '*.cc' "${@:-.}"); do
  case $source in
    examples/* | bench/* | fuzz/*) unit=${source%.cc} ;;
    *) unit=$(dirname "${source/\/internal\//\/}") ;;
  esac
  echo "#include \"$PWD/$source\"  // NOLINT(bugprone-suspicious-include)" \
    >>"build/lint/${unit//\//-}.cc"
done
mapfile -t flags <compile_flags.txt
find build/lint -name '*.cc' -printf '%s %p\n' | sort -rn | cut -d' ' -f2 |
  xargs -r -P "$(nproc)" -I{} clang-tidy --quiet --config-file=.clang-tidy {} -- \
    "${flags[@]}" -fno-caret-diagnostics

files '*.py' "${@:-.}" | xargs -r /usr/bin/python3 -m flake8 --max-line-length 100
files '*.py' "${@:-.}" |
  xargs -r /usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir build/mypy
(($#)) && exit
files '*.sh' . | xargs shellcheck -x dev .ci/run
scripts/check_layout.py
scripts/check_headers.py
