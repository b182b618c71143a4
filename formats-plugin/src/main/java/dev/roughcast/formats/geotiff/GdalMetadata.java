package dev.roughcast.formats.geotiff;

import dev.roughcast.formats.raster.PrintedNumbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What GDAL records of a TIFF in tags of its own, and in the .aux.xml that overrides them. */
final class GdalMetadata {
  private final TiffDirectory tags;
  private final Optional<XmlElement> inner;
  private final Optional<XmlElement> auxiliary;

  GdalMetadata(TiffDirectory tags, TiffSidecars sidecars, List<String> warnings)
      throws IOException {
    this.tags = tags;
    String text = tags.text(TiffTags.GDAL_METADATA);
    inner = text.isEmpty() ? Optional.empty() : XmlElement.parse(text);
    if (!text.isEmpty() && inner.isEmpty()) {
      warnings.add(
          "its GDAL metadata are damaged, so any scale and offset in them are not applied");
    }
    auxiliary = readAuxiliary(sidecars);
  }

  private static Optional<XmlElement> readAuxiliary(TiffSidecars sidecars) throws IOException {
    Optional<Path> file = sidecars.auxiliary();
    String text = file.isPresent() ? sidecars.text(file.get()) : "";
    if (text.isBlank()) {
      return Optional.empty();
    }
    return Optional.of(
        XmlElement.parse(text)
            .orElseThrow(
                () ->
                    sidecars.faulty(
                        file.orElseThrow(), "is not well-formed XML without a DOCTYPE")));
  }

  private Stream<XmlElement> outer(String... path) {
    return auxiliary.stream().flatMap(root -> root.all(path));
  }

  private Optional<String> outerOfBand(int band, String name) {
    return XmlElement.firstText(
        outer("PAMRasterBand")
            .filter(element -> element.has("band", Integer.toString(band + 1)))
            .flatMap(element -> element.all(name)));
  }

  private Stream<XmlElement> items() {
    return inner.stream().flatMap(root -> root.all("Item"));
  }

  private Optional<String> innerOfBand(int band, String role) {
    return XmlElement.firstText(
        items()
            .filter(item -> item.has("sample", Integer.toString(band)) && item.has("role", role)));
  }

  /** Returns an item of the whole file. */
  Optional<String> item(String name) {
    return XmlElement.firstText(
        Stream.concat(
            outer("Metadata", "MDI").filter(item -> item.has("key", name)),
            items().filter(item -> item.has("name", name))));
  }

  Optional<String> noData(int band) throws IOException {
    String tag = tags.text(TiffTags.GDAL_NODATA);
    return outerOfBand(band, "NoDataValue")
        .or(() -> Optional.of(tag).filter(text -> !text.isEmpty()));
  }

  /** Returns GDAL's word for what a band shows, such as Alpha, where TIFF's tags do not say it. */
  Optional<String> colour(int band) {
    return outerOfBand(band, "ColorInterp").or(() -> innerOfBand(band, "colorinterp"));
  }

  /** What turns a stored number into a value. */
  record Packing(double scale, double offset) {
    static final Packing NONE = new Packing(1, 0);

    double value(double stored) {
      return stored * scale + offset;
    }
  }

  Optional<Packing> packing(int band) {
    return packing(outerOfBand(band, "Scale"), outerOfBand(band, "Offset"))
        .or(() -> packing(innerOfBand(band, "scale"), innerOfBand(band, "offset")));
  }

  private static Optional<Packing> packing(Optional<String> scale, Optional<String> offset) {
    return scale
        .or(() -> offset)
        .map(
            any ->
                new Packing(
                    PrintedNumbers.parse(scale.orElse("1")),
                    PrintedNumbers.parse(offset.orElse("0"))));
  }

  Optional<String> geoTransform() {
    return XmlElement.firstText(outer("GeoTransform"));
  }

  /** Returns the text of the system, where GDAL or ArcGIS puts it. */
  Optional<String> system() {
    return XmlElement.firstText(
        Stream.concat(outer("SRS"), outer("Metadata", "GeodataXform", "SpatialReference", "WKT")));
  }

  boolean hasControlPoints() {
    return Stream.concat(
            outer("GCPList", "GCP"), outer("Metadata", "GeodataXform", "SourceGCPs", "Double"))
        .findAny()
        .isPresent();
  }
}
