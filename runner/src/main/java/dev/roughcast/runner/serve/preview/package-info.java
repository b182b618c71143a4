/**
 * What the explorer shows beside the samples: a coarser grid, a chart, and the scenario as code.
 */
package dev.roughcast.runner.serve.preview;
