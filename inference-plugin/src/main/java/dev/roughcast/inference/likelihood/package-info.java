/**
 * The fit of a covariance by maximum likelihood or REML: exactly for few data, and by Vecchia's
 * approximation for many. Start at {@code LikelihoodFit}.
 */
package dev.roughcast.inference.likelihood;
