/**
 * What a person reads about a plan, a run in progress, a finished run and the installed components.
 */
package dev.roughcast.scenario.report;
