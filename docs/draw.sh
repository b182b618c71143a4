#!/usr/bin/env bash
# Redraws the pictures of the README, the walk-throughs and the gallery. The studies in benchmarks draw fits.png and roughness.png,
# and levels.py draws levels.png.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root/docs/images"
scratch=$(mktemp -d)
trap 'rm -rf ./*.run.yaml "$scratch"' EXIT

# Follows a page as its reader would: saves its named scenarios, runs its commands, and keeps the pictures that it shows.
follow() (
  cd "$(mktemp -d -p "$scratch")"
  ln -s "$root/roughcast" "$root/examples" .
  awk '/^```/ { file = $0 == "```sh" ? "steps.sh" : ""; next }
       /^# [^ ]+\.yaml$/ { file = $2 }
       file && !/^mvn / { print >file }' "$root/$1"
  bash -e steps.sh
  for picture in $(grep -o 'images/[^)]*\.png' "$root/$1" | sort -u); do
    cp "${picture#images/}" "$root/docs/$picture"
  done
)

for page in README.md docs/{risk-map,rough-surface,point-pattern,pattern-summaries}.md; do
  follow "$page"
done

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

for name in anisotropy varying-matern stable widening-cones shot-noise-cox globe ornstein-uhlenbeck two-metals incompressible \
  mixed-forest widening-clusters \
  chapter-figure-{1-disc,1-torus,1-gmrf,3,5,6,7,8,9,10,10-fixed}; do
  draw "$name" -o "$name.png"
done
draw aquifer -o aquifer.png -o class=aquifer-classes.png
draw rough-cox --set model.pixels=256 -o rough-cox.png
draw wells -o wells.png -o sd=wells-sd.png -o above:150=wells-risk.png
draw two-tier -o volatility=two-tier-sigma.png -o two-tier.png -o unmodulated=two-tier-plain.png -o "$scratch/data.nc"
"$root/roughcast" analyze local-variance "$scratch/data.nc" -o local-variance.png

# vary EXAMPLE KEY VALUE...
vary() {
  for value in "${@:3}"; do
    draw "$1" --set "$2=$value" -o "$1-$value.png"
  done
}
vary chapter-figure-11 model.hurst 0.3 0.5 0.9
vary chapter-figure-12 model.hurst 0.2 0.5 0.8
vary chapter-figure-13 model.hurst 0.2 0.5 0.8
vary chapter-figure-14 model.noise.cutoff 1 0.1 0.001
vary karcher-figure-3 model.kernel.type epanechnikov tent
for shape in 100 100000; do
  draw chapter-figure-15 --set "model.noise={type: gamma, shape: $shape, rate: $shape}" -o "chapter-figure-15-$shape.png"
done
