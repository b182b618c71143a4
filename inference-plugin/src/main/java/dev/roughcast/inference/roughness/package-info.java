/** The fractal dimension of a surface or a profile. */
package dev.roughcast.inference.roughness;
