package dev.roughcast.formats.picture;

import dev.roughcast.api.plan.Sample;

/** A picture of a sample with a time axis, which keeps only what it will show of each step. */
interface TimePicture {
  void add(int step, Sample sample);

  Canvas draw(String title);
}
