#!/bin/sh
# Installs what is missing (on Debian and Ubuntu; elsewhere it names it), builds, and runs.
set -eu
cd "$(dirname "$0")/.."
. cmake/packages.sh

basics="g++ make cmake libeigen3-dev libboost-dev libcli11-dev nlohmann-json3-dev"
basics="$basics libfastjet-dev libhepmc3-dev libhdf5-dev zlib1g-dev liblzma-dev"
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
[ "$jobs" -le 8 ] || jobs=8 # a compiler takes about 1 GB

# shellcheck disable=SC2086 # $basics is a list of words
case ${1:-} in
  run)
    need $basics
    cmake -S . -B build -DLBT_BUILD_TESTS=OFF -DLBT_BUILD_EXAMPLES=OFF --log-level=WARNING
    cmake --build build -j "$jobs" --target lbt-run
    echo "build/bin/lbt-run --energy 100 --temperature 0.4 --time 8 --jets 0.3"
    build/bin/lbt-run --energy 100 --temperature 0.4 --time 8 --jets 0.3
    ;;
  collide)
    shift
    need $basics python3-matplotlib
    need_pythia build/pythia
    cmake -S . -B build -DLBT_BUILD_TESTS=OFF -DLBT_BUILD_EXAMPLES=OFF -DLBT_WITH_PYTHIA=ON \
      --log-level=WARNING
    cmake --build build -j "$jobs" --target lbt-run
    set -- --config examples/programs/collide.ini --summary build/collide.json "$@"
    echo "build/bin/lbt-run $*"
    build/bin/lbt-run "$@"
    has_matplotlib && "$python" -B examples/figures/draw.py build/collide.json
    ;;
  test)
    shift
    need $basics doctest-dev libopenmpi-dev openmpi-bin python3 python3-matplotlib git xz-utils
    cmake -S . -B build -DLBT_BUILD_TESTS=ON -DLBT_BUILD_EXAMPLES=ON -DLBT_BUILD_FIGURES=OFF "$@"
    cmake --build build -j "$jobs"
    ctest --test-dir build -j "$jobs" --output-on-failure
    ;;
  figures)
    need $basics python3-matplotlib
    case ${2:-} in data*) need_pythia build/pythia ;; esac
    cmake -S . -B build -DLBT_BUILD_TESTS=OFF -DLBT_BUILD_EXAMPLES=ON -DLBT_BUILD_FIGURES=ON \
      --log-level=WARNING
    cmake --build build -j "$jobs" --target "${2:-figures}"
    ;;
  benchmark)
    need $basics libbenchmark-dev python3 time
    (need_pythia build/pythia) && need_pythia build/pythia # without it, its rows are left out
    cmake -S . -B build-benchmark -DLBT_BUILD_BENCHMARKS=ON -DLBT_NATIVE=ON -DLBT_BUILD_TESTS=OFF \
      -DLBT_BUILD_EXAMPLES=OFF --log-level=WARNING
    cmake --build build-benchmark -j "$jobs" --target benchmark-table
    ;;
  docs)
    need doxygen python3
    rm -rf build/docs
    mkdir -p build/docs
    doxygen docs/doxygen/Doxyfile
    echo "The manual and the API reference: $PWD/build/docs/html/index.html"
    python3 -B docs/doxygen/check.py
    ;;
  *)
    cat >&2 <<USAGE
usage: sh cmake/quickstart.sh run                  a jet through a brick
       sh cmake/quickstart.sh collide [OPTIONS]    R_AA of jets and hadrons in Pb+Pb, with Pythia
       sh cmake/quickstart.sh test [-DOPTION=...]  the tests; -DLBT_BUILD_FIGURES=ON adds the gallery's
       sh cmake/quickstart.sh figures [TARGET]     figures (quick), figures-full, fig13, data, ...
       sh cmake/quickstart.sh benchmark            the table of docs/performance.md
       sh cmake/quickstart.sh docs                 the manual and the API reference, as HTML
USAGE
    exit 2
    ;;
esac
