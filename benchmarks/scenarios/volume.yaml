model: {type: gaussian, covariance: {type: exponential, scale: 2}}
grid: {min: [0, 0, 0], spacing: [1, 1, 1], points: [256, 256, 256]}
seed: 1
