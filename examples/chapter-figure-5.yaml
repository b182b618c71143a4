# Independent points that grow denser away from the origin.
# Kroese and Botev, Figure 5.
model: {type: poisson, intensity: 300 * (x^2 + y^2)}
window: {min: [0, 0], max: [1, 1]}
seed: 1
