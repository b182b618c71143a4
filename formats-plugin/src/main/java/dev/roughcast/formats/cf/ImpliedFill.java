package dev.roughcast.formats.cf;

import dev.roughcast.formats.binary.NumberType;

/**
 * The value that a format gives to cells that were never written, where no _FillValue is stated.
 *
 * @param missing whether it surely marks a missing cell, and is not an ordinary value
 */
public record ImpliedFill(double value, boolean missing) {
  /** No such value. */
  public static final ImpliedFill NONE = new ImpliedFill(Double.NaN, true);

  /** Returns NetCDF's default. Its User's Guide advises readers not to assume that of a byte. */
  public static ImpliedFill ofNetcdf(NumberType type) {
    double value =
        switch (type) {
          case INT8 -> -127;
          case UINT8 -> 255;
          case INT16 -> -32767;
          case UINT16 -> 65535;
          case INT32 -> -2147483647;
          case UINT32 -> 0x1p32 - 1;
          case INT64 -> -0x1p63; // the nearest double, as for the next
          case UINT64 -> 0x1p64;
          case FLOAT32, FLOAT64 -> 9.969209968386869e36;
          case FLOAT16 -> Double.NaN;
        };
    return new ImpliedFill(value, type.width() > 1);
  }
}
