/** What a scheme for any noise is asked to do, and the errors that it answers with. */
package dev.roughcast.schemes.movingaverage.problem;
