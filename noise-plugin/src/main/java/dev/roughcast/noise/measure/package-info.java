/** Random measures. */
package dev.roughcast.noise.measure;
