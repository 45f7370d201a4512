#!/usr/bin/env bash
# Packs a build's Python module into a wheel: wheel.sh BUILD FOLDER
set -euo pipefail
source=$(dirname "${BASH_SOURCE[0]}")/..
REGULA_BUILD_DIR=$(realpath "$1")
export REGULA_BUILD_DIR

# setuptools writes beside its sources, so it gets a copy.
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -r "$source"/{CMakeLists.txt,LICENSE,README.md,pyproject.toml,setup.py,python} "$copy"
/usr/bin/python3 -m pip wheel --quiet --no-build-isolation --no-deps --no-index -w "$2" "$copy"
