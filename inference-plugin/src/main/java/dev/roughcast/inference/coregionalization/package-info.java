/**
 * Cross-variograms of several variables, and the linear model of coregionalization that is fitted
 * to them.
 */
package dev.roughcast.inference.coregionalization;
