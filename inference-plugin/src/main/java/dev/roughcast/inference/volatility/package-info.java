/** Local variances, and the fit of Nguyen and Veraart's two-tier model (6). */
package dev.roughcast.inference.volatility;
