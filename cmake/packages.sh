# shellcheck shell=sh
# Defines `need`, which makes sure of the dependencies that it is given by their Debian names, and
# `need_pythia`.

has_header() {
  [ "$(printf '#if __has_include(<%s>)\nfound\n#endif\n' "$1" |
    "${CXX:-c++}" -x c++ -std=c++20 -E -P - 2>/dev/null | tr -d '[:space:]')" = found ] && return
  for prefix in $(echo "${CMAKE_PREFIX_PATH:-}" | tr : ' ') "${FASTJET_ROOT:-}" "${HEPMC3_ROOT:-}" \
    "${HDF5_ROOT:-}" "${BOOST_ROOT:-}" /usr /usr/local /opt/homebrew /opt/local; do
    [ -n "$prefix" ] && [ -e "$prefix/include/$1" ] && return
  done
  return 1
}

has_command() { command -v "$1" >/dev/null 2>&1; }

has_matplotlib() {
  for python in python3 /usr/bin/python3; do
    "$python" -c 'import matplotlib' 2>/dev/null && return
  done
  return 1
}

# Sets `what` to the package's name outside Debian, and succeeds if it is here in any form.
is_present() {
  what=$1
  case $1 in
    g++) what="a C++20 compiler" && has_command "${CXX:-c++}" ;;
    libeigen3-dev) what="Eigen 3.4 or later" && has_header eigen3/Eigen/Core ;;
    libboost-dev) what="the Boost headers" && has_header boost/histogram.hpp ;;
    libcli11-dev) what=CLI11 && has_header CLI/CLI.hpp ;;
    nlohmann-json3-dev) what=nlohmann/json && has_header nlohmann/json.hpp ;;
    libfastjet-dev) what=FastJet && has_header fastjet/PseudoJet.hh ;;
    libhepmc3-dev) what=HepMC3 && has_header HepMC3/GenEvent.h ;;
    libhdf5-dev) what=HDF5 && { has_header hdf5.h || has_header hdf5/serial/hdf5.h; } ;;
    zlib1g-dev) what=zlib && has_header zlib.h ;;
    liblzma-dev) what=liblzma && has_header lzma.h ;;
    doctest-dev) what=doctest && has_header doctest/doctest.h ;;
    libbenchmark-dev) what="Google Benchmark" && has_header benchmark/benchmark.h ;;
    libopenmpi-dev) what=MPI && has_command mpicxx ;;
    openmpi-bin) what=mpiexec && has_command mpiexec ;;
    python3-matplotlib) what=matplotlib && has_matplotlib ;;
    xz-utils) what=xz && has_command xz ;;
    time) what="GNU time" && env time -f %M true 2>/dev/null ;;
    ninja-build) has_command ninja ;;
    libclang-rt-dev | libc++-dev | libc++abi-dev) dpkg -s "$1" >/dev/null 2>&1 ;;
    *) has_command "$1" ;;
  esac
}

need() {
  missing=
  described=
  for package; do
    is_present "$package" && continue
    missing="$missing $package"
    described="$described, $what"
  done
  [ -n "$missing" ] || return 0

  if ! has_command apt-get; then
    echo "Please install${described#,}. If they are here already, add their prefixes to" \
      "CMAKE_PREFIX_PATH." >&2
    exit 1
  fi
  as_root=
  if [ "$(id -u)" != 0 ]; then
    has_command sudo || { echo "Please ask for: apt-get install$missing" >&2 && exit 1; }
    as_root=sudo
  fi
  echo "Installing with apt-get:$missing"
  $as_root apt-get update -qq || echo "Going on with the package lists that are here." >&2
  # shellcheck disable=SC2086 # a list of words
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
}

# Exports PYTHIA8_ROOT, unless CMake will find the user's Pythia without. If there is none, this
# installs conda-forge's into the folder that it is given. Debian has no package of it.
need_pythia() {
  for root in "${PYTHIA8_ROOT:-}" "${PYTHIA8:-}"; do
    [ -n "$root" ] || continue
    [ -e "$root/include/Pythia8/Pythia.h" ] && return
    echo "There is no include/Pythia8/Pythia.h in $root: correct or unset PYTHIA8_ROOT." >&2
    exit 1
  done
  if has_command pythia8-config || has_header Pythia8/Pythia.h; then return; fi

  mkdir -p "$(dirname "$1")"
  root=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
  # This build needs nothing but the system's C++ library, so its dependencies can stay out.
  pinned=pythia8=8.311
  [ "$(uname -sm)" != "Linux x86_64" ] || pinned="--no-deps $pinned=py311hf86e51f_0"
  for installer in micromamba mamba conda; do
    if [ -e "$root/conda-meta/lbt-installed" ] || ! has_command $installer; then continue; fi
    echo "Installing Pythia 8.311 (GPL) from conda-forge into $1, with $installer"
    # shellcheck disable=SC2086 # a list of words
    $installer create --yes --quiet --prefix "$root" --override-channels --channel conda-forge \
      $pinned && touch "$root/conda-meta/lbt-installed"
  done
  if [ ! -e "$root/conda-meta/lbt-installed" ]; then
    echo "This needs Pythia 8.310 or later. Either install micromamba, mamba or conda, and run" \
      "this again, which then fetches Pythia from conda-forge; or build Pythia from its authors'" \
      "source (./configure --prefix=FOLDER && make install), and set PYTHIA8_ROOT=FOLDER." >&2
    exit 1
  fi
  export PYTHIA8_ROOT="$root"
}
