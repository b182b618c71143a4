package dev.roughcast.schemes.movingaverage.settings;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.schemes.fft.TunedFourier;

/** What a scenario sets for any scheme that may convolve: the reach and the Fourier transform. */
public record ConvolutionSettings(Reach reach, FourierTransform fourier, Context context) {

  /** Reads a scheme's reach and transform. */
  public static ConvolutionSettings read(Arguments arguments) {
    return new ConvolutionSettings(
        Reach.read(arguments), arguments.get(TunedFourier.CHOICE), arguments.context());
  }
}
