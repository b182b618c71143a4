/**
 * Step 2: hands each provider its arguments and its context, and so makes the components of a
 * checked tree.
 */
package dev.roughcast.engine.bind;
