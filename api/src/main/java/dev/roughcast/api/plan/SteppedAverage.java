package dev.roughcast.api.plan;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Kernel;

/**
 * A moving average with constant volatility, drawn with its kernel held at the centre's value on
 * each cell of a lattice through the nodes. A model that it modulates bounds its own error from
 * this.
 *
 * @param kernel the model's kernel
 * @param cells one node per cell of the kernel's cut-off, at its lag
 * @param mean the mean of the noise times the volatility, per unit volume
 * @param variance their variance per unit volume, or infinity
 */
public record SteppedAverage(Kernel kernel, Grid cells, double mean, double variance) {}
