/**
 * Moving averages of any noise, with the error measured in the kernel's L^s norm: Karcher,
 * Scheffler and Spodarev's step and Haar schemes, and shot noise.
 */
package dev.roughcast.schemes.step;
