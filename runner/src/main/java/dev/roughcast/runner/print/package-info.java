/** What the commands print. */
package dev.roughcast.runner.print;
