# A fractional Brownian path. A lower hurst gives a rougher one.
# Kroese and Botev, Figure 11, which also has hurst 0.5 and 0.9.
model: {type: fractional-brownian, hurst: 0.3}
grid: {min: [0], max: [1], points: [32769]}
seed: 1
