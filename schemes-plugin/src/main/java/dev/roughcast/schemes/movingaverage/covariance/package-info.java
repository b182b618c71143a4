/** A stencil's exact covariance against its kernel's, and the reach that a tolerance needs. */
package dev.roughcast.schemes.movingaverage.covariance;
