/** The parts from which our own models assemble a plan and its accuracy report. */
package dev.roughcast.support.plan;
