package dev.roughcast.api.format;

import dev.roughcast.api.plan.Sample;
import java.io.Closeable;
import java.io.IOException;

/** An open file. Calls come one at a time, though not always from one thread. */
public interface SampleWriter extends Closeable {
  /** Takes the next sample. Indices count up from 0, and the sample is valid during the call. */
  void write(long index, Sample sample) throws IOException;

  /** Completes the file after the last sample. A run that fails calls only {@link #close}. */
  void finish() throws IOException;

  /**
   * Returns false for a sample that the file has already or does not show, so that a resumed run
   * may skip it.
   */
  default boolean wants(long index) throws IOException {
    return true;
  }
}
