/** One of each of the four central kinds of component. */
module example {
  requires dev.roughcast.api;

  provides dev.roughcast.api.Provider with
      example.SkellamNoise,
      example.SpikeKernel,
      example.StripedVolatility,
      example.TextbookScheme;
}
