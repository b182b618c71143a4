# Independent points, each with a random value attached (its mark).
# Kroese and Botev, Figure 6, with the marks as colours.
model: {type: poisson, intensity: 100, marks: {type: uniform, min: 0, max: 0.1}}
window: {min: [0, 0], max: [1, 1]}
seed: 1
