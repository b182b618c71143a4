/** Ripley's K, and the fit of cluster processes to it. */
package dev.roughcast.inference.pattern;
