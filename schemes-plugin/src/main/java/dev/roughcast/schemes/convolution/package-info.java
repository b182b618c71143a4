/** The schemes that convolve noise with a stencil: their proposals, plans and samplers. */
package dev.roughcast.schemes.convolution;
