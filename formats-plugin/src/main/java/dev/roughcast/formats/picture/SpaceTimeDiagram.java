package dev.roughcast.formats.picture;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.format.Contents;
import dev.roughcast.api.format.Tile;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.numerics.geometry.SpaceTimePlaces;
import java.util.List;
import java.util.Optional;

/** A field on a line through time, with x across and the time up. */
final class SpaceTimeDiagram implements TimePicture {
  private static final int SIDE = 760;

  private final Contents contents;
  private final int nodes;
  private final GridSlice slice;

  SpaceTimeDiagram(Contents contents, Grid line, TimeAxis time) {
    this.contents = contents;
    nodes = line.points(0);
    Labels labels = Labels.of(contents);
    Grid grid = SpaceTimePlaces.of(line, time).grid().orElseThrow();
    slice =
        new GridSlice(
            grid,
            labels,
            0,
            1,
            SIDE,
            MapView.of(
                PlotAxis.ofCells(labels.axis(0), grid, 0),
                PlotAxis.ofCells("", grid, 1).ofTime(contents.axes().time()),
                false));
  }

  @Override
  public void add(int step, Sample sample) {
    slice.add(
        new Tile(new int[] {0, step, 0}, new int[] {nodes, 1, 1}), sample.layer(contents.layer()));
  }

  @Override
  public Canvas draw(String title) {
    ColourKey scale = ColourKey.of(Labels.of(contents), contents.layer(), slice.pixels());
    DataMarks marks = DataMarks.of(contents);
    return Panels.draw(
        marks.explained(title),
        List.of(slice.marked(HeatMaps.panel(slice, scale), marks)),
        Optional.of(scale));
  }
}
