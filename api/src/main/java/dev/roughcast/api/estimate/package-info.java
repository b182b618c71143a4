/** Measures of data, and fits of models to them. */
package dev.roughcast.api.estimate;
