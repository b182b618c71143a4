/** Models and their parts: kernels, covariances, random measures and volatility fields. */
package dev.roughcast.api.model;
