/** Draws samples on several threads, hands them over in order, and stages the files. */
package dev.roughcast.engine.run;
