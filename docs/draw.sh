#!/usr/bin/env bash
# Redraws the gallery's pictures from the examples.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root/docs/images"
trap 'rm -f ./*.run.yaml' EXIT

draw() {
  "$root/roughcast" run "$root/examples/$1.yaml" "${@:2}"
}

for name in rough-matern rough-line layered-volume; do
  draw "$name" -o "$name.png"
done
for smoothness in 0.2 0.5 0.8; do
  draw hybrid-figure-1 --set "model.kernel.smoothness=$smoothness" -o "figure-1-$smoothness.png"
done
draw hybrid-figure-4-exponential -o volatility=figure-4-sigma.png \
  -o unmodulated=figure-4-exponential-plain.png -o figure-4-exponential.png
draw hybrid-figure-4-matern -o unmodulated=figure-4-matern-plain.png -o figure-4-matern.png
