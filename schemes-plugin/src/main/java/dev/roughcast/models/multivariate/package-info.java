/** Gaussian models of several variables: multivariate, and the vector field incompressible. */
package dev.roughcast.models.multivariate;
