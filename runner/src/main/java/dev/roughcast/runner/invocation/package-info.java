/** What every command is given: the terminal that it writes to, and the plugins that it loads. */
package dev.roughcast.runner.invocation;
