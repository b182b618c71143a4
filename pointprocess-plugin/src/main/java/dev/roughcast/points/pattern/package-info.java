/** What every point process shares: its buffer, its marks and its plan. */
package dev.roughcast.points.pattern;
