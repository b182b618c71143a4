# A field that is not stationary: its features widen to the east, and its variance grows to the north.
# It honours 40 made-up measurements. Try: -o field.png -o kriging-variance=variance.png
model:
  type: gaussian
  covariance:
    type: varying-matern
    smoothness: 1
    scale: 40 + (x - 500000) / 8
    variance: 0.2 + (y - 6200000) / 2500
    nugget: 0.01
  condition: {file: wells.csv, x: east, y: north, value: lead, take-log: true}
grid: {min: [500000, 6200000], max: [503000, 6202000], points: [76, 51]}
seed: 1
