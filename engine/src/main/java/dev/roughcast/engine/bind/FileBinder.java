package dev.roughcast.engine.bind;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.format.Format;
import dev.roughcast.engine.crs.ReprojectedFile;
import dev.roughcast.engine.crs.StoredFile;
import dev.roughcast.engine.read.CheckedKeys;
import dev.roughcast.engine.read.CheckedValue;
import dev.roughcast.engine.read.KeyReader;
import dev.roughcast.engine.read.LocatedException;
import dev.roughcast.engine.read.Storage;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.table.Layout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a data file its format, and the keys beside it that say how it is to be read. */
record FileBinder(Binder binder) {

  /** The keys x and y beside a file, in any component, name the columns that hold its places. */
  DataFile bind(CheckedValue.InputFile file, CheckedKeys beside) {
    String key = Storage.FILE_CRS.name();
    Map<Object, @Nullable Object> options = new LinkedHashMap<>(file.options());
    Optional<Crs> stated =
        options.containsKey(key) && formatKeys(file).noneMatch(own -> own.name().equals(key))
            ? Optional.of(Storage.crs(CheckedKeys.join(file.path(), key), options.remove(key)))
            : Optional.empty();
    return new ReprojectedFile(
        open(
            new CheckedValue.InputFile(
                file.file(), file.format(), options, file.written(), file.path())),
        stated,
        Stream.of("x", "y").map(axis -> column(beside, axis)).toList(),
        binder.environment().inputs().common(),
        binder.environment().limit());
  }

  private StoredFile open(CheckedValue.InputFile file) {
    return binder
        .environment()
        .inputs()
        .open(
            file, format(file), () -> format(file.orWith(Layout.KEY.name(), Layout.MATRIX.word())));
  }

  private static Optional<String> column(CheckedKeys keys, String axis) {
    return keys.values().get(axis) instanceof CheckedValue.Plain plain
            && plain.value() instanceof String name
        ? Optional.of(name)
        : Optional.empty();
  }

  private Stream<Parameter<?>> formatKeys(CheckedValue.InputFile file) {
    if (file.held().isPresent()) {
      return Stream.of(Layout.KEY);
    }
    Object name = formatName(file);
    return binder.reader().catalogue().of(Format.KIND).stream()
        .filter(format -> format.name().equals(name))
        .flatMap(format -> format.parameters().stream());
  }

  /** An estimator has the key layout too, and passes it on to a format that takes it. */
  CheckedKeys withLayoutForReaders(CheckedValue.Component checked) {
    CheckedKeys keys = checked.keys();
    if (!checked.provider().parameters().contains(Layout.KEY)
        || !(keys.values().get(Layout.KEY.name()) instanceof CheckedValue.Plain layout)) {
      return keys;
    }
    Map<String, CheckedValue> values = new LinkedHashMap<>(keys.values());
    values.replaceAll(
        (name, value) ->
            value instanceof CheckedValue.InputFile file
                    && formatKeys(file).anyMatch(Layout.KEY::equals)
                ? file.orWith(Layout.KEY.name(), layout.value())
                : value);
    return new CheckedKeys(values, keys.path());
  }

  private Format format(CheckedValue.InputFile file) {
    if (file.held().isPresent()) {
      CheckedKeys keys = binder.reader().keys(List.of(Layout.KEY), file.options(), file.path());
      return LocatedException.placing(
          file.path(), () -> file.held().get().reader(Layout.stated(binder.arguments(keys))));
    }
    Map<Object, @Nullable Object> keys = new LinkedHashMap<>(file.options());
    keys.put(KeyReader.TYPE, formatName(file));
    return inSpace().create(Format.KIND, keys, file.path());
  }

  /** A reader picks an array's axes by the places' number of them, and must not count a time. */
  private Binder inSpace() {
    Axes axes = binder.reader().axes();
    return axes.timed()
        ? new Binder(
            binder.reader().in(Axes.flat(axes.space())), binder.environment(), binder.listener())
        : binder;
  }

  private Object formatName(CheckedValue.InputFile file) {
    return file.format()
        .orElseGet(
            () ->
                LocatedException.placing(
                    file.path(),
                    () -> InputFiles.formatOf(file.file(), binder.installed(Format.KIND))));
  }
}
