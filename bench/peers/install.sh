#!/usr/bin/env bash
# Installs the solvers that the benchmark `peers` compares with. They are never part of the product.
set -euo pipefail
cd "$(dirname "$0")"
command -v cbc >/dev/null || { echo "Install Cbc first. On Debian or Ubuntu: apt-get install coinor-cbc" >&2; exit 1; }
npm install --prefix highs --no-package-lock
dotnet build ortools -c Release -o ortools/bin/peer
