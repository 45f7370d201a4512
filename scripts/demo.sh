#!/usr/bin/env bash
# Releases and draws the template of 70,000 Fashion-MNIST images, joined where they look alike.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

images=/usr/share/datasets/fashion-mnist
if require dataset-fashion-mnist && [[ -f $images/train-images-idx3-ubyte.gz ]]; then
  title="Fashion-MNIST images, joined by similarity"
  graph=("$images/train-images-idx3-ubyte.gz,$images/t10k-images-idx3-ubyte.gz"
    --min-cosine 0.6 --center)
else
  echo "demo: the package dataset-fashion-mnist cannot be had, so this is a planted graph" >&2
  title="A planted graph"
  graph=(planted:examples/town.json --vertices 70000)
fi

run() {
  echo "\$ regula ${*@Q}" | sed "s/'\([^ ']*\)'/\1/g"
  build/regula "$@"
}

run release "${graph[@]}" -k 4 --epsilon 1 -o build/demo.json
echo
run show build/demo.json --title "$title" -o build/demo.svg
