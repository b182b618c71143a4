/** Schemes, which turn a model on a domain into a plan, and the transforms that they use. */
package dev.roughcast.api.scheme;
