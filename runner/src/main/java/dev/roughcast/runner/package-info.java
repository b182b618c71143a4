/** The commands, and the Guice module that wires them. */
package dev.roughcast.runner;
