# Three species that ignore each other: oaks that keep their distance, birches in clumps that
# are larger in the east, and alders along a stream. The CSV names each tree's species.
model:
  type: multitype
  types:
    - name: oak
      process: {type: sequential-inhibition, radius: 9, count: 110}
    - name: birch
      process: {type: thomas, parent-intensity: 0.001, mean-children: 4 * exp(x / 80), scale: 3}
    - name: alder
      process: {type: poisson, intensity: "0.1 * exp(-((y - 60 - 25 * sin(x / 25)) / 5)^2)"}
window: {min: [0, 0], max: [200, 120]}
seed: 1
