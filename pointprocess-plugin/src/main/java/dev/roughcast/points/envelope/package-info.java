/** A function cut into boxes with limits on it: to sample it, integrate it and check its range. */
package dev.roughcast.points.envelope;
