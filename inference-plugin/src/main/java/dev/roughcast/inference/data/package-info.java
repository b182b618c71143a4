/** The data that estimators read, and the scenario that a fit makes of them. */
package dev.roughcast.inference.data;
