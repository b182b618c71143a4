/**
 * The command explore: a page on this computer alone, whose requests go to a process of the
 * clients' service. The page itself is among this package's resources.
 */
package dev.roughcast.runner.explore;
