/** One class for each command, with its help, and the options that several commands share. */
package dev.roughcast.runner.command;
