# Kroese and Botev, Figure 14: a gamma process without its jumps below the cutoff.
# Under one seed, the cutoffs 1, 0.1 and 0.001 refine one path.
model:
  type: levy-process
  noise:
    type: triplet
    levy-density: 10 * exp(-x) / x
    sides: positive
    drift: 6.321205588285577
    cutoff: 0.1
grid: {min: [0], max: [1], points: [2001]}
seed: 1
