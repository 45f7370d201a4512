#!/usr/bin/env bash
# Uses regula as a stranger would, outside the checkout: check.sh install|fetch|deb|wheel SOURCE BUILD
set -euo pipefail
way=$1 source=$2 build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$source/tests/package/consumer" .
cp "$source/examples/boost_graph.cc" consumer/

# build_and_run_example CMAKE-FLAG...
build_and_run_example() {
  cmake -S consumer -B out -G Ninja "$@"
  cmake --build out --parallel "$(nproc)"
  out/consumer | tee printed
  grep -q '"format": "regula.template"' printed
}

case $way in
  install)
    cmake --install "$build" --prefix "$work/prefix"
    # No public header may need one that is not installed.
    find prefix/include -name '*.h' -printf '#include <%P>\n' >consumer/headers.cc
    build_and_run_example -DCMAKE_PREFIX_PATH="$work/prefix"
    ;;
  fetch)
    mkdir origin
    tar -C "$source" --exclude=./.git --exclude='./build*' -c . | tar -C origin -x
    git -C origin init -qb main
    git -C origin add -A
    git -C origin -c user.name=test -c user.email=test@example.invalid commit -qm Snapshot
    build_and_run_example -DREGULA_GIT="file://$work/origin" \
      -DCMAKE_DISABLE_FIND_PACKAGE_{GTest,benchmark,CLI11,MPI}=ON --no-warn-unused-cli
    [[ -z $(find out \( -name tests -o -name '*_test.*' \) -not -path '*-src/*') ]]
    ;;
  wheel)
    "$source/scripts/wheel.sh" "$build" "$work"
    /usr/bin/python3 -m venv --system-site-packages --without-pip fresh
    fresh/bin/python -m pip install --quiet --no-index regula-*.whl
    fresh/bin/python -c 'import regula; assert "/fresh/" in regula.__file__'
    ls fresh/lib/*/site-packages/regula/{py.typed,_native.pyi}
    fresh/bin/python "$source/examples/networkx_release.py" | grep 'node-private'
    ;;
  deb)
    cpack --config "$build/CPackConfig.cmake" -B "$work"
    dpkg-deb --field regula_*.deb Depends | grep libsodium
    dpkg-deb --extract regula_*.deb root
    root/usr/bin/regula release "planted:$source/examples/town.json" --vertices 20000 \
      -k 4 --epsilon 1 --json | grep '"method": "sample"'
    if grep -q '^REGULA_PYTHON:BOOL=ON' "$build/CMakeCache.txt"; then
      dpkg-deb --extract python3-regula_*.deb root
      PYTHONPATH=root/usr/lib/python3/dist-packages /usr/bin/python3 \
        "$source/examples/networkx_release.py" | grep 'node-private'
    fi
    grep -F 'regula release' root/usr/share/man/man1/regula.1

    # shellcheck disable=SC1091
    source root/usr/share/bash-completion/completions/regula
    complete_line() {
      COMP_WORDS=(regula "$@") COMP_CWORD=$#
      _regula || true
      echo "${COMPREPLY[*]}"
    }
    [[ $(complete_line rel) == release ]]
    [[ $(complete_line fn pre) == predict ]]
    [[ $(complete_line release graph.txt --eps) == --epsilon ]]
    ;;
esac
