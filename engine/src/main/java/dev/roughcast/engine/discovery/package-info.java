/** Finds providers on the class path, on the module path and in plugin folders. */
package dev.roughcast.engine.discovery;
