/** Samples, places and estimates in the form that replies carry them. */
package dev.roughcast.runner.serve.reply;
