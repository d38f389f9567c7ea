# shellcheck shell=sh
# Defines `need`, which makes sure of the dependencies that it is given by their Debian names.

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
