# A Roughcast run record. Running it reproduces the outputs.
version: 1
release: 0.1.0
model:
  type: moving-average
  kernel: {type: matern, smoothness: 0.4, scale: 0.5, amplitude: 1.0}
  noise: {type: gaussian, variance: 1.0}
  volatility:
    type: log-variance
    field:
      type: moving-average
      kernel: {type: gaussian, scale: 1.0, variance: 1.0}
      noise: {type: gaussian, variance: 1.0}
      volatility: {type: constant, value: 1.0}
      scheme:
        type: riemann
        reach: [2.0, 2.0]
        fft: {type: tuned}
  scheme:
    type: hybrid
    kappa: 2
    weights: projected
    reach: [1.75, 1.75]
    fft: {type: tuned}
grid:
  min: [-1, 2]
  points: [9, 6]
  spacing: [0.25, 0.25]
addressable: true
tile: [5, 5]
samples: 1
seed: 1
outputs: {tiled.zarr: field}
accuracy:
  scheme: hybrid
  exact: false
  modelVariance: 5.45460796532147
  simulatedVariance: 5.444945303022391
  maxCovarianceError: 0.004499919403074975
  varianceLostToCutoff: 6.681745928083433E-5
  incrementVarianceError: 4.2148229242588986E-4
  reach: [1.75, 1.75]
  reachCells: [7, 7]
  method: convolution
  transform: [20, 20]
  tolerance: 0.01
  notes: [The volatility is held constant on each cell.]
  nested:
    model.volatility.field:
      scheme: riemann
      exact: false
      modelVariance: 0.9999999999999999
      simulatedVariance: 0.9999648312883267
      maxCovarianceError: 0.0034437230311034632
      varianceLostToCutoff: 4.2753645331770676E-5
      incrementVarianceError: 0.0010864378254027418
      reach: [2.0, 2.0]
      reachCells: [8, 8]
      method: convolution
      transform: [36, 36]
      tolerance: 0.01
      notes: []
  warnings: []
