/** One example of each kind of component that new-plugin can start from. */
module example {
  requires dev.roughcast.api;

  provides dev.roughcast.api.Provider with
      example.CubicCovariance,
      example.SharedNoise,
      example.SkellamNoise,
      example.SpikeKernel,
      example.StripedVolatility,
      example.TextbookScheme,
      example.TwinsProcess;
}
