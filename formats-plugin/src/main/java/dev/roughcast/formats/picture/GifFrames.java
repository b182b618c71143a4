package dev.roughcast.formats.picture;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;

/**
 * Writes images of one size as a GIF that loops. All share one table of colours, so none flickers.
 */
final class GifFrames implements Closeable {
  /** Hundredths of a second for each frame. Browsers slow down anything under 2. */
  private static final int DELAY = 8;

  /** Of a GIF's 256 colours, this many are greys for text and lines, and the rest the palette. */
  private static final int GREYS = 32;

  private final int[] palette;
  private final IndexColorModel table;

  /** The latest colour with each hash, and its entry in the table. A picture has a few thousand. */
  private final int[] recent = new int[1 << 16];

  private final byte[] recentEntries = new byte[recent.length];
  private final ImageOutputStream out;
  private final ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
  private boolean begun;

  /** Starts a file of pictures that show so many classes, or else a colour scale. */
  GifFrames(Path file, int classes) throws IOException {
    palette =
        IntStream.concat(
                IntStream.range(0, GREYS).map(n -> 0x010101 * (255 * n / (GREYS - 1))),
                IntStream.range(0, 256 - GREYS)
                    .map(n -> n < classes ? Legend.colour(n) : Palette.rgb(n / (255.0 - GREYS))))
            .toArray();
    table = new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    out = new FileImageOutputStream(file.toFile());
    writer.setOutput(out);
    writer.prepareWriteSequence(null);
  }

  void add(BufferedImage image) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
    BufferedImage indexed =
        new BufferedImage(
            image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, table);
    int[] colours = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    byte[] entries = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    for (int pixel = 0; pixel < colours.length; pixel++) {
      entries[pixel] = entry(colours[pixel] & 0xffffff);
    }
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    writer.writeToSequence(new IIOImage(indexed, null, timing(indexed, settings)), settings);
    begun = true;
  }

  /** An empty slot stands for black, which is the table's first colour. */
  private byte entry(int colour) {
    int slot = (colour * 0x9e3779b1) >>> 16;
    if (recent[slot] != colour) {
      recent[slot] = colour;
      recentEntries[slot] = (byte) nearest(colour);
    }
    return recentEntries[slot];
  }

  private int nearest(int colour) {
    int best = 0;
    for (int entry = 1; entry < palette.length; entry++) {
      best = distance(colour, palette[entry]) < distance(colour, palette[best]) ? entry : best;
    }
    return best;
  }

  private static int distance(int a, int b) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int gap = ((a >> shift) & 255) - ((b >> shift) & 255);
      sum += gap * gap;
    }
    return sum;
  }

  /** The first frame carries Netscape's extension, whose count of 0 repeats the frames for ever. */
  private IIOMetadata timing(BufferedImage image, ImageWriteParam settings) throws IOException {
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
    String format = metadata.getNativeMetadataFormatName();
    IIOMetadataNode root = new IIOMetadataNode(format);
    root.appendChild(
        node(
            "GraphicControlExtension",
            Map.of(
                "disposalMethod",
                "none",
                "userInputFlag",
                "FALSE",
                "transparentColorFlag",
                "FALSE",
                "transparentColorIndex",
                "0",
                "delayTime",
                String.valueOf(DELAY))));
    if (!begun) {
      IIOMetadataNode loop =
          node(
              "ApplicationExtension",
              Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"));
      loop.setUserObject(new byte[] {1, 0, 0});
      root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
    }
    metadata.mergeTree(format, root);
    return metadata;
  }

  private static IIOMetadataNode node(String name, Map<String, String> attributes) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    attributes.forEach(node::setAttribute);
    return node;
  }

  void finish() throws IOException {
    writer.endWriteSequence();
  }

  @Override
  public void close() throws IOException {
    writer.dispose();
    out.close();
  }
}
