/**
 * Covariates: quantities that are known at every place, and the drifts that are formulas of them.
 */
package dev.roughcast.numerics.covariate;
