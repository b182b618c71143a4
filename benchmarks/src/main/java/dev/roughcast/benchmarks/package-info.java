/** JMH benchmarks. {@code benchmarks/compare.py} runs them and prints the ratios. */
package dev.roughcast.benchmarks;
