/** Scenario files: YAML in, with the line of every key, and run records out. */
package dev.roughcast.scenario.file;
