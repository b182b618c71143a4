/** Checks a scenario against the providers' declarations, and makes its components. */
package dev.roughcast.engine.resolve;
