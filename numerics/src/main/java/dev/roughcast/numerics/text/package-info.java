/** Decoding users' text, and wording numbers and names for messages. */
package dev.roughcast.numerics.text;
