/** The providers of one-dimensional Fourier transforms. */
package dev.roughcast.schemes.fft;
