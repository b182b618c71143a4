# A fractional Brownian surface, of fractal dimension 3 - hurst.
# Kroese and Botev, Figure 13, which also has hurst 0.2 and 0.5.
model: {type: fractional-brownian, hurst: 0.8}
grid: {min: [0, 0], max: [1, 1], points: [500, 500]}
seed: 1
