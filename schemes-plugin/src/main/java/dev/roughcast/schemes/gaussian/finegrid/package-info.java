/**
 * The scheme {@code fine-grid}: a field at sites, interpolated from a circulant field on a fine
 * grid.
 */
package dev.roughcast.schemes.gaussian.finegrid;
