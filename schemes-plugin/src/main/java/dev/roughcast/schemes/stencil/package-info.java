/** A kernel turned into weights on a lattice, by a Riemann sum or by the hybrid scheme. */
package dev.roughcast.schemes.stencil;
