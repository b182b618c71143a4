/**
 * What multiplies the noise from place to place, and how cells hold it: the volatility, the control
 * density and a stable skewness.
 */
package dev.roughcast.schemes.movingaverage.modulation;
