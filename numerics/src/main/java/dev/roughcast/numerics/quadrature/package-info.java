/** Integrals whose integrand may be singular at the origin or decay slowly. */
package dev.roughcast.numerics.quadrature;
