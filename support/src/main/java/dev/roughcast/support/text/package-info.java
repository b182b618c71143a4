/** How messages show numbers, names and a user's own text, and how text files are decoded. */
package dev.roughcast.support.text;
