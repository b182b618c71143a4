/** The moving average of a noise by a kernel, modulated by a volatility, and its moments. */
package dev.roughcast.models.movingaverage;
