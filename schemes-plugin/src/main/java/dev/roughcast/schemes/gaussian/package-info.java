/**
 * What the schemes that draw a Gaussian field from its covariance or its precision share: what is
 * asked of them ({@link dev.roughcast.schemes.gaussian.GaussianRequest}), what they offer ({@link
 * dev.roughcast.schemes.gaussian.GaussianOffer}) and how they report their error.
 */
package dev.roughcast.schemes.gaussian;
