/**
 * Between a program's arguments and a scenario's keys: their declarations, short forms and
 * spelling.
 */
package dev.roughcast.runner.serve.keys;
