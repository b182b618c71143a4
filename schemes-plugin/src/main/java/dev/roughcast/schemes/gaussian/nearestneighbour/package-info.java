/**
 * The scheme {@code nearest-neighbour}: Vecchia's approximation, which draws each place given a few
 * earlier ones.
 */
package dev.roughcast.schemes.gaussian.nearestneighbour;
