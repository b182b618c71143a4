package dev.roughcast.formats.geotiff;

import dev.roughcast.api.Context;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Finds the pixels that a mask in the file, a .msk beside it or an alpha band hides. */
record TiffMasks(
    List<TiffDirectory> images, GdalMetadata metadata, TiffSidecars sidecars, Context context) {
  /** The values of the tag EXTRA_SAMPLES that mean opacity. */
  private static final Set<Integer> ALPHA = Set.of(1, 2);

  /** Takes a pixel that is hidden, with rows counted from the top. */
  @FunctionalInterface
  interface Hider {
    void hide(int column, int row);
  }

  /** Returns the last band, if it gives the opacity of the others. */
  OptionalInt alphaBand() throws IOException {
    int last = images.get(0).bands() - 1;
    double[] extra = images.get(0).numbers(TiffTags.EXTRA_SAMPLES);
    boolean tagged = extra.length > 0 && ALPHA.contains((int) extra[extra.length - 1]);
    boolean alpha = metadata.colour(last).map("alpha"::equalsIgnoreCase).orElse(tagged);
    return alpha && last > 0 ? OptionalInt.of(last) : OptionalInt.empty();
  }

  /** Applies the file's own mask or else the one beside it, and returns whether there is either. */
  boolean applyMask(TiffPixels pixels, int band, Hider hider) throws IOException {
    for (TiffDirectory image : images.subList(1, images.size())) {
      if (image.isMask() && fits(image, pixels)) {
        apply(image, band, hider);
        return true;
      }
    }
    Optional<Path> file = sidecars.mask();
    if (file.isPresent()) {
      try (FileChannel channel = FileChannel.open(file.get())) {
        TiffDirectory image = TiffDirectory.all(file.get(), channel).get(0);
        if (!fits(image, pixels)) {
          throw sidecars.faulty(file.get(), "is a mask of another size");
        }
        apply(image, band, hider);
      }
    }
    return file.isPresent();
  }

  private static boolean fits(TiffDirectory mask, TiffPixels pixels) throws IOException {
    return mask.first(TiffTags.IMAGE_WIDTH, 0) == pixels.width()
        && mask.first(TiffTags.IMAGE_LENGTH, 0) == pixels.height();
  }

  private void apply(TiffDirectory mask, int band, Hider hider) throws IOException {
    TiffPixels pixels = new TiffPixels(mask);
    context.requireMemory(
        8.0 * pixels.width() * pixels.height() + pixels.workingBytes(),
        "the mask of " + sidecars.file());
    hideZeros(pixels, mask.bands() == 1 ? 0 : band, hider);
  }

  /** Hides the pixels at which a band is 0. */
  static void hideZeros(TiffPixels pixels, int band, Hider hider) throws IOException {
    pixels.read(
        band,
        Optional.empty(),
        (column, row, value) -> {
          if (value == 0) {
            hider.hide(column, row);
          }
        });
  }
}
