/**
 * Step 1: checks a scenario's keys against what the providers declare, and fills in the defaults.
 * The result is a tree of checked values, in which nothing has been made.
 */
package dev.roughcast.engine.read;
