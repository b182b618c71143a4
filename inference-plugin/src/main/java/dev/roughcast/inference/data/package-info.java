/** The data that estimators read, and sums over their pairs. */
package dev.roughcast.inference.data;
