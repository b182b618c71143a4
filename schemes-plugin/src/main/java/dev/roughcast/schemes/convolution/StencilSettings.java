package dev.roughcast.schemes.convolution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.InputException;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Kernel;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.stencil.KernelCells;

/** What the schemes that use a stencil have in common. */
record StencilSettings(Reach reach, FourierTransform fourier, Context context) {
  static StencilSettings read(Arguments arguments) {
    return new StencilSettings(
        Reach.read(arguments), arguments.get(TunedFourier.CHOICE), arguments.context());
  }

  /** Returns the law of a request, or refuses it. */
  static MovingAverage law(Request request) {
    return request
        .movingAverage()
        .orElseThrow(
            () -> new InputException("this scheme simulates only moving averages; use auto"));
  }

  /** Returns a request's kernel over its grid, or refuses it. */
  static KernelCells cells(Request request) {
    Kernel kernel = law(request).kernel();
    if (request.domain() instanceof Grid grid) {
      return new KernelCells(kernel, grid);
    }
    throw new InputException("this scheme needs a grid");
  }
}
