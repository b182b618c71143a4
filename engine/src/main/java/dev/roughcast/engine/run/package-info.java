/** Draws samples on several threads, checks them, and hands them over in order. */
package dev.roughcast.engine.run;
