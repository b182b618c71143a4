/** The size, moments and quantiles of data. */
package dev.roughcast.inference.summary;
