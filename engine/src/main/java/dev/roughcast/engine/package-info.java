/**
 * What Java programs and the command line call. Start at {@link dev.roughcast.engine.Roughcast}.
 *
 * <p>A scenario passes through the packages {@code read}, {@code bind}, {@code decorate} and {@code
 * plan} in that order. Then {@code run} draws the samples, and {@code output} stores them.
 */
package dev.roughcast.engine;
