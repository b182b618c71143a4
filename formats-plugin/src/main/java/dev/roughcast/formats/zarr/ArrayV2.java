package dev.roughcast.formats.zarr;

import dev.roughcast.api.Context;
import dev.roughcast.formats.array.ChunkLayout;
import dev.roughcast.formats.array.ChunkedArray;
import dev.roughcast.formats.array.Slab;
import dev.roughcast.formats.binary.Codec;
import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.formats.cf.CfVariable;
import dev.roughcast.formats.cf.ImpliedFill;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An array of Zarr's version 2, which .zarray and .zattrs describe. */
record ArrayV2(Path folder, Metadata array, Context context) {
  CfVariable variable(String path) throws IOException {
    Metadata given = Metadata.read(folder.resolve(".zattrs"));
    long[] shape = array.wholes("shape");
    List<String> names = given.list("_ARRAY_DIMENSIONS").stream().map(String::valueOf).toList();
    boolean named = names.size() == shape.length;
    ImpliedFill fill = ImpliedFill.NONE;
    if (type().isPresent() && array.find("fill_value").isPresent()) {
      // xarray and GDAL, which name the dimensions, keep the mark of missing cells here.
      double value = ZarrAttributes.fill(array, type().get());
      fill = named ? new ImpliedFill(value, true) : ZarrAttributes.doubtful(value);
    }
    return new CfVariable(
        path,
        named ? names : Collections.nCopies(shape.length, ""),
        shape,
        ZarrAttributes.of(given),
        type(),
        fill,
        this::read);
  }

  private Optional<NumberType> type() {
    return NumberType.ofNumpy(array.text("dtype").replaceFirst("^[<>|]", ""));
  }

  private double[] read(Slab slab) throws IOException {
    NumberType type = type().orElseThrow();
    long[] sides = array.wholes("chunks");
    boolean fortran = array.text("order").equals("F");
    ChunkLayout layout =
        new ChunkLayout(
            sides,
            IntStream.range(0, sides.length)
                .map(axis -> fortran ? sides.length - 1 - axis : axis)
                .toArray(),
            type,
            array.text("dtype").startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    List<Codec> codecs =
        Stream.concat(
                array.objects("filters").stream(),
                array.find("compressor").map(Metadata::of).stream())
            .map(codec -> ZarrCodecs.named(codec.text("id"), codec, folder))
            .toList();
    ChunkFiles chunks =
        new ChunkFiles(
            folder, "", array.find("dimension_separator").orElse(".").toString(), codecs);
    return new ChunkedArray(folder, layout, chunks, ZarrAttributes.fill(array, type), context)
        .read(slab);
  }
}
