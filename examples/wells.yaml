# A log-normal field given 40 made-up measurements. Try: -o mean=mean.png -o above:150=risk.png
model:
  type: log-normal
  field:
    type: gaussian
    covariance: {type: spherical, variance: 0.5, scale: 900, nugget: 0.01}
    condition: {file: wells.csv, x: east, y: north, value: lead, take-log: true}
grid: {min: [500000, 6200000], max: [503000, 6202000], points: [151, 101]}
samples: 200
seed: 1
