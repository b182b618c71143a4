# Cadmium in 50 made-up soil samples, helped by zinc in 160. Try: -o kriging-mean=kriged.png -o cadmium:above:2=risk.png
model:
  type: log-normal
  field:
    type: multivariate
    variables: [cadmium, zinc]
    covariance:
      type: coregionalization
      terms:
        - covariance: {type: spherical, scale: 1200}
          matrix: [[0.3, 0.18], [0.18, 0.15]]
      nugget: [[0.03, 0.008], [0.008, 0.01]]
    condition: {file: metals.csv, take-log: true}
grid: {min: [0, 0], max: [4000, 3000], points: [161, 121]}
samples: 20
seed: 1
