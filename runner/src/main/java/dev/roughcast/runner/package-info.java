/** The entry point, which wires the commands with Guice and turns failures into exit codes. */
package dev.roughcast.runner;
