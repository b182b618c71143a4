/** The project that {@code new-plugin} writes. */
package dev.roughcast.runner.scaffold;
