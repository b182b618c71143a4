/** The places at which a field has values, and the plan that leaves the others missing. */
package dev.roughcast.engine.mask;
