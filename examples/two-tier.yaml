# A smooth field whose variance comes in bursts: the two-tier model.
# Nguyen and Veraart's model (6), with lambda = eta = 4, a = 1 and b = 2. Their Figure 1 is the
# layers volatility (squared), field and unmodulated; their Figure 2 is those for three seeds.
model:
  type: moving-average
  kernel: &kernel {type: gaussian, scale: 0.5, amplitude: 1.2732395447351628}
  volatility:
    type: variance
    field:
      type: moving-average
      kernel: *kernel
      noise: {type: inverse-gaussian, mean: 1, variance: 2}
      scheme: &scheme {type: riemann, reach: 1.5}
  scheme: *scheme
grid: {min: [0, 0], max: [10, 10], points: [201, 201]}
seed: 1
