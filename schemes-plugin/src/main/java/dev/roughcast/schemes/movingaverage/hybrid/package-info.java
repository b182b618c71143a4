/**
 * The scheme {@code hybrid} of Heinrich, Pakkanen and Veraart, which integrates a singular kernel
 * exactly near 0.
 */
package dev.roughcast.schemes.movingaverage.hybrid;
