/** Messages as bytes: JSON, followed by the raw numbers of its arrays. */
package dev.roughcast.runner.serve.wire;
