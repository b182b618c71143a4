/** What the schemes for Gaussian laws share. */
package dev.roughcast.schemes.gaussian;
