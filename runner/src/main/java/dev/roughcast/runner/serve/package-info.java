/**
 * The long-lived process behind the Python and R packages: its requests, its kept plans and its
 * session.
 */
package dev.roughcast.runner.serve;
