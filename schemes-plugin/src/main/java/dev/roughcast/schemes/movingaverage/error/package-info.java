/**
 * How far a scheme is from its model: the kernel's norm, the probes that search for the places
 * where the error is largest, and the budget that shares the tolerance among all the errors of a
 * plan.
 */
package dev.roughcast.schemes.movingaverage.error;
