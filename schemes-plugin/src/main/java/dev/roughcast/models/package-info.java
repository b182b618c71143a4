/**
 * The laws of random fields that a scenario names as its {@code model}. A model says what to
 * simulate; how is left to a scheme in {@code dev.roughcast.schemes}.
 */
package dev.roughcast.models;
