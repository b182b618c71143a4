package dev.roughcast.runner.serve.wire;

/** Something that a message can carry. */
public interface Sendable {
  /** Returns it as maps, lists, scalars and {@link RawArray}s. */
  Object sent();
}
