/**
 * The ways to simulate a model, which a scenario names as its {@code scheme}. Each has a package of
 * its name, under the family of laws that it draws.
 */
package dev.roughcast.schemes;
