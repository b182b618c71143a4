/**
 * The fit of a volatility modulated moving average (VMMA), model (6) of Nguyen and Veraart, and the
 * local variances that show its volatility.
 */
package dev.roughcast.inference.vmma;
