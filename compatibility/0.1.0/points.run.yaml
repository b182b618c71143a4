# A Roughcast run record. Running it reproduces the outputs.
version: 1
release: 0.1.0
model: {type: thomas, parent-intensity: 4.0, mean-children: 3.0, scale: 0.05, lineage: false}
window:
  type: box
  min: [0, 0]
  max: [1, 1]
samples: 1
seed: 1
outputs: {points.csv: points, points.geojson: points}
accuracy:
  scheme: families
  exact: true
  expectedCount: 12.0
  stepsLostToCutoff: 0.0
  notes: []
  nested: {}
  warnings: []
