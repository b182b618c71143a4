#!/usr/bin/env bash
# Stores what the current version promises. Run it once for each release, after mvn verify.
set -euo pipefail
root=$(dirname "$(dirname "$(realpath "${BASH_SOURCE[0]}")")")
version=$("$root/roughcast" --version | cut -d' ' -f2)
mkdir "$root/compatibility/$version" # a release's folder is never written twice
cd "$root/compatibility/$version"

# The exported classes, for japicmp.
(cd "$root/api/target/classes" && jar -c -M -f "$root/api/baseline.jar" $(find dev -name '*.class' | sort))
for module in engine testkit; do
  (cd "$root/$module/target/classes" && jar -c -M -f "$root/$module/baseline.jar" dev/roughcast/$module/*.class)
done

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
java -cp "$root/runner/target/test-classes:$root/runner/target/classes:$root/runner/target/lib/*" dev.roughcast.runner.Names "$scratch" >names.txt

cat >scenario.yaml <<'END'
model:
  type: moving-average
  kernel: {type: matern, smoothness: 0.4, scale: 0.5}
  volatility:
    type: log-variance
    field: {type: moving-average, kernel: {type: gaussian, scale: 1, variance: 1}}
grid: {min: [-1, 2], spacing: [0.25, 0.25], points: [9, 6]}
seed: 1
END
cat >pattern.yaml <<'END'
model: {type: thomas, parent-intensity: 4, mean-children: 3, scale: 0.05}
window: {min: [0, 0], max: [1, 1]}
seed: 1
END
"$root/roughcast" run scenario.yaml $(printf -- '-o field.%s ' npy csv nc tif asc vtk zarr png)
"$root/roughcast" run scenario.yaml --set tile=5 -o tiled.zarr
"$root/roughcast" run pattern.yaml -o points.csv -o points.geojson
"$root/roughcast" analyze summary field.npy --json | grep -E '"(points|count|min|median|max)"' | sed 's/^ *//' >summary.txt
