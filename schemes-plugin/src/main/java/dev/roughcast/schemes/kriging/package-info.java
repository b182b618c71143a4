/**
 * Conditions a stationary Gaussian field on measurements, by kriging the residuals of a free draw.
 */
package dev.roughcast.schemes.kriging;
