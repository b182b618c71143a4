/** Plans and samplers that convolve noise with a stencil. */
package dev.roughcast.schemes.movingaverage.convolution;
