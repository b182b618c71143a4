/** Random scenarios of the kind that users write, and the studies that run many of them. */
package dev.roughcast.benchmarks.scenarios;
