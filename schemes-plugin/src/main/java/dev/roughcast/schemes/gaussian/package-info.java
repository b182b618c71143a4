/**
 * Schemes that draw a Gaussian law from its covariance or its precision. This package has what they
 * share: their requests, offers and reports.
 */
package dev.roughcast.schemes.gaussian;
