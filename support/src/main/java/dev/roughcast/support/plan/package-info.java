/**
 * The parts from which our own models assemble a plan and its accuracy report, and put off what
 * only sampling needs.
 */
package dev.roughcast.support.plan;
