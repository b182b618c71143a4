/** A scenario's covariates, and the formulas that look them up. */
package dev.roughcast.engine.covariate;
