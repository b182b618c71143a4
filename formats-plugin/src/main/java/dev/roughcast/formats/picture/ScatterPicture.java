package dev.roughcast.formats.picture;

import dev.roughcast.api.plan.Sample;

/**
 * A picture of sites or points in the making. It keeps only what it will show, however large the
 * samples are.
 */
interface ScatterPicture {
  /** Takes a layer of a sample that is to be shown. */
  void add(Sample sample, String layer);

  Canvas draw(String title);
}
