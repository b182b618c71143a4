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
        type: circulant
        periodic: false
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
samples: 1
seed: 1
outputs: {field.npy: field, field.csv: field, field.nc: field, field.tif: field, field.asc: field, field.vtk: field,
  field.zarr: field, field.png: field}
accuracy:
  scheme: hybrid
  exact: false
  modelVariance: 5.45460796532147
  simulatedVariance: 5.445041049721225
  maxCovarianceError: 0.004499760825143617
  varianceLostToCutoff: 6.681745928083433E-5
  incrementVarianceError: 4.2148229242577884E-4
  reach: [1.75, 1.75]
  reachCells: [7, 7]
  method: convolution
  transform: [24, 20]
  tolerance: 0.01
  notes: [The volatility is held constant on each cell.]
  nested:
    model.volatility.field:
      scheme: circulant
      exact: true
      modelVariance: 0.9999999999999999
      simulatedVariance: 1.0000000000004758
      maxCovarianceError: 4.760257310976777E-13
      embedding: cut-off
      transform: [54, 50]
      tolerance: 0.01
      notes: []
  warnings: []
