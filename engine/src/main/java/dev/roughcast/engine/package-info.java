/**
 * What Java programs and the command line call. Start at {@link dev.roughcast.engine.Roughcast}.
 */
package dev.roughcast.engine;
