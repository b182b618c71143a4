# A fractional Brownian sheet, which is 0 along its lower and left edges.
# Kroese and Botev, Figure 12, which also has hurst 0.2 and 0.8.
model: {type: fractional-sheet, hurst: 0.5}
grid: {min: [0, 0], max: [1, 1], points: [513, 513]}
seed: 1
