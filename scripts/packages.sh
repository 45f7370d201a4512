# shellcheck shell=bash disable=SC2034
# The Debian packages that each step needs, and `require`, which installs the missing ones.

BUILD_PACKAGES=(g++ cmake ninja-build ccache mold pkg-config libabsl-dev libarchive-dev
  libboost-graph-dev libbz2-dev libcli11-dev libeigen3-dev libexpat1-dev libgmp-dev liblzma-dev
  libsodium-dev libzstd-dev nlohmann-json3-dev zlib1g-dev)
TEST_PACKAGES=(git libbenchmark-dev libgmock-dev libgtest-dev librapidcheck-dev)
MPI_PACKAGES=(libopenmpi-dev openmpi-bin procps)
PYTHON_PACKAGES=(pybind11-dev python3-dev python3-numpy python3-pip python3-setuptools python3-venv
  python3-wheel)
PYTHON_TEST_PACKAGES=(python3-igraph python3-ipykernel python3-nbclient python3-networkx
  python3-pandas python3-pytest python3-sklearn)
DEB_PACKAGES=(dpkg-dev file)
LINT_PACKAGES=(clang-format clang-tidy libomp-dev shellcheck flake8 mypy python3-numpy)
FUZZ_PACKAGES=(clang libclang-rt-dev libomp-dev)
DATA_PACKAGES=(dataset-fashion-mnist python3-scipy r-cran-kernlab r-cran-mlbench)
PEER_PACKAGES=(metis python3-graph-tool python3-igraph python3-matplotlib python3-networkx
  python3-pandas python3-pydot python3-sklearn python3-xgboost r-base-core r-cran-kernlab
  r-cran-mass r-cran-mlbench time)

require() {
  if ! command -v dpkg-query >/dev/null; then
    echo "dev: not a Debian system; assuming the equivalents of: $*" >&2
    return
  fi
  local package installed missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "dev: installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}
