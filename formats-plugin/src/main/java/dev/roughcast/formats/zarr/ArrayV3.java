package dev.roughcast.formats.zarr;

import dev.roughcast.api.Context;
import dev.roughcast.formats.array.ChunkLayout;
import dev.roughcast.formats.array.ChunkedArray;
import dev.roughcast.formats.array.Slab;
import dev.roughcast.formats.binary.NumberType;
import dev.roughcast.formats.cf.CfVariable;
import dev.roughcast.formats.cf.ImpliedFill;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An array of Zarr's version 3, which zarr.json describes. */
record ArrayV3(Path folder, Metadata array, Context context) {
  private static final String SHARDING = "sharding_indexed";
  private static final String TRANSPOSE = "transpose";
  private static final String BYTES = "bytes";

  CfVariable variable(String path) {
    long[] shape = array.wholes("shape");
    List<String> names =
        array.list("dimension_names").stream().map(name -> Objects.toString(name, "")).toList();
    Metadata given = array.object("attributes");
    // GDAL keeps the mark of missing cells in fill_value, and xarray in the attribute _FillValue.
    boolean gdal = given.find("_CRS").isPresent() || names.containsAll(List.of("X", "Y"));
    ImpliedFill fill =
        type()
            .map(type -> ZarrAttributes.doubtful(ZarrAttributes.fill(array, type)))
            .orElse(ImpliedFill.NONE);
    return new CfVariable(
        path,
        names.size() == shape.length ? names : Collections.nCopies(shape.length, ""),
        shape,
        ZarrAttributes.of(given),
        type(),
        gdal ? new ImpliedFill(fill.value(), true) : fill,
        this::read);
  }

  private Optional<NumberType> type() {
    String name = array.text("data_type").replace("bool", "uint8");
    return Arrays.stream(NumberType.values())
        .filter(type -> type.name().equalsIgnoreCase(name))
        .findFirst();
  }

  private double[] read(Slab slab) throws IOException {
    Metadata grid = array.object("chunk_grid");
    if (!grid.text("name").equals("regular") || !array.list("storage_transformers").isEmpty()) {
      throw ZarrCodecs.unread(folder, "an irregular grid of chunks or a storage transformer");
    }
    long[] fileShape = grid.configuration().wholes("chunk_shape");
    List<Metadata> codecs = array.objects("codecs");
    if (codecs.size() == 1 && codecs.get(0).text("name").equals(SHARDING)) {
      Metadata sharding = codecs.get(0).configuration();
      List<Metadata> inner = sharding.objects("codecs");
      return chunked(
              layout(sharding.wholes("chunk_shape"), inner),
              new Shards(files(inner), fileShape, sharding))
          .read(slab);
    }
    return chunked(layout(fileShape, codecs), files(codecs)).read(slab);
  }

  private ChunkedArray chunked(ChunkLayout layout, ChunkedArray.Chunks chunks) {
    return new ChunkedArray(
        folder, layout, chunks, ZarrAttributes.fill(array, layout.type()), context);
  }

  /** Follows the codecs that turn an array into bytes. */
  private ChunkLayout layout(long[] shape, List<Metadata> codecs) {
    int[] axes = IntStream.range(0, shape.length).toArray();
    ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    for (Metadata codec : codecs) {
      if (codec.text("name").equals(TRANSPOSE)) {
        axes = transposed(axes, codec.configuration().wholes("order"));
      } else if (codec.text("name").equals(BYTES)
          && codec.configuration().text("endian").equals("big")) {
        order = ByteOrder.BIG_ENDIAN;
      }
    }
    return new ChunkLayout(shape, axes, type().orElseThrow(), order);
  }

  private static int[] transposed(int[] axes, long[] order) {
    if (!Arrays.equals(
        Arrays.stream(order).sorted().toArray(), LongStream.range(0, axes.length).toArray())) {
      throw new IllegalArgumentException("a transposition does not list every axis once");
    }
    return Arrays.stream(order).mapToInt(axis -> axes[(int) axis]).toArray();
  }

  private ChunkFiles files(List<Metadata> codecs) {
    Metadata keys = array.object("chunk_key_encoding");
    boolean older = keys.text("name").equals("v2");
    if (!older && !keys.text("name").equals("default")) {
      throw ZarrCodecs.unread(
          folder, "the chunk key encoding " + UserText.quote(keys.text("name")));
    }
    String separator = keys.configuration().find("separator").orElse(older ? "." : "/").toString();
    return new ChunkFiles(
        folder,
        older ? "" : "c" + separator,
        separator,
        codecs.stream()
            .filter(codec -> !List.of(TRANSPOSE, BYTES).contains(codec.text("name")))
            .map(codec -> ZarrCodecs.named(codec.text("name"), codec.configuration(), folder))
            .toList());
  }
}
