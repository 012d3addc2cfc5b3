#!/usr/bin/env bash
# Installs the solvers that the benchmarks `peers` and `linear` compare with. They are never part of the product.
set -euo pipefail
cd "$(dirname "$0")"

fail() { printf '%s\n' "$@" >&2; exit 1; }
for program in cbc clp; do
  command -v "$program" >/dev/null ||
    fail "Install Cbc and Clp first. On Debian or Ubuntu: apt-get install coinor-cbc coinor-clp"
done
command -v micromamba >/dev/null ||
  fail "HiGHS and SCIP come from conda-forge, with micromamba, which is not on PATH. Install it and run this again:" \
    "  https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html" \
    "The benchmarks also take highs and scip from PATH, however they were installed."

micromamba create --yes --quiet --prefix "$PWD/conda" --override-channels --channel conda-forge highs=1.15 scip=10
dotnet build ortools -c Release -o ortools/bin/peer
