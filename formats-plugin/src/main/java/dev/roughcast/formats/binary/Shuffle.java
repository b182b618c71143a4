package dev.roughcast.formats.binary;

import java.util.Arrays;

/** Undoes the shuffles that bring like parts of numbers together, so that they compress better. */
final class Shuffle {
  private Shuffle() {}

  /** Every number's first byte is stored first. Bytes that fill no number stay at the end. */
  static byte[] undoBytes(byte[] shuffled, int width) {
    byte[] bytes = shuffled.clone();
    int count = bytes.length / width;
    for (int part = 0; part < width && count > 0; part++) {
      for (int i = 0; i < count; i++) {
        bytes[i * width + part] = shuffled[part * count + i];
      }
    }
    return bytes;
  }

  /** Every number's lowest bit is stored first. Blosc does so only to a multiple of 8 numbers. */
  static byte[] undoBits(byte[] shuffled, int width) {
    int count = shuffled.length / width;
    if (count % Byte.SIZE != 0) {
      return shuffled;
    }
    byte[] bytes = shuffled.clone();
    Arrays.fill(bytes, 0, count * width, (byte) 0);
    for (int bit = 0; bit < width * Byte.SIZE; bit++) {
      int row = bit * (count / Byte.SIZE);
      for (int i = 0; i < count; i++) {
        int set = (shuffled[row + i / Byte.SIZE] >> (i % Byte.SIZE)) & 1;
        bytes[i * width + bit / Byte.SIZE] |= (byte) (set << (bit % Byte.SIZE));
      }
    }
    return bytes;
  }
}
