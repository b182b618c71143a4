package dev.roughcast.formats.netcdf;

import dev.roughcast.api.Context;
import dev.roughcast.formats.array.ChunkLayout;
import dev.roughcast.formats.array.ChunkedArray;
import dev.roughcast.formats.array.ContiguousArray;
import dev.roughcast.formats.array.Slab;
import dev.roughcast.formats.array.StoredArray;
import dev.roughcast.formats.binary.NumberType;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The numbers of an HDF5 dataset. jHDF finds them, but they are read here: it would inflate without
 * a limit, and give zeros for cells that were never written, which are missing.
 */
record Hdf5Array(Path file, FileChannel channel, Dataset set, Context context)
    implements StoredArray {
  /** Returns the type of the numbers, if it holds numbers. */
  Optional<NumberType> type() {
    DataType stored = storedType();
    if (stored instanceof FixedPoint whole) {
      return NumberType.ofNumpy((whole.isSigned() ? "i" : "u") + whole.getSize());
    }
    return stored instanceof FloatingPoint
        ? NumberType.ofNumpy("f" + stored.getSize())
        : Optional.empty();
  }

  private DataType storedType() {
    return set.getDataType() instanceof EnumDataType classes
        ? classes.getBaseType()
        : set.getDataType();
  }

  @Override
  public double[] read(Slab slab) throws IOException {
    NumberType type = type().orElseThrow();
    ByteOrder order = ((OrderedDataType) storedType()).getByteOrder();
    long[] shape = Arrays.stream(set.getDimensions()).asLongStream().toArray();
    if (set instanceof ChunkedDatasetBase chunked) {
      Hdf5Chunks chunks = new Hdf5Chunks(file, channel, chunked);
      return new ChunkedArray(
              file, ChunkLayout.inCOrder(chunks.shape(), type, order), chunks, Double.NaN, context)
          .read(slab);
    }
    if (!(set instanceof ContiguousDataset contiguous)) { // a small array is kept in the header
      return new ChunkedArray(
              file,
              ChunkLayout.inCOrder(shape, type, order),
              (index, length) -> Optional.of(compact()),
              Double.NaN,
              context)
          .read(slab);
    }
    if (contiguous.isEmpty()) {
      return DoubleStream.generate(() -> Double.NaN).limit((long) slab.size()).toArray();
    }
    return new ContiguousArray(
            file,
            channel,
            contiguous.getDataAddress(),
            Slab.strides(shape, type.width()),
            type,
            order)
        .read(slab);
  }

  private byte[] compact() {
    ByteBuffer buffer = ((DatasetBase) set).getDataBuffer().duplicate();
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }
}
