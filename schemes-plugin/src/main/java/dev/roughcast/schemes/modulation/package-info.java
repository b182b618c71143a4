/**
 * What multiplies the noise of a moving average from place to place, and how cells hold it: the
 * volatility, the control density and a stable skewness.
 */
package dev.roughcast.schemes.modulation;
