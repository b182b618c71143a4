/**
 * A run's files and stores: locked, checked for room, written under another name, and renamed when
 * they are whole.
 */
package dev.roughcast.engine.output;
