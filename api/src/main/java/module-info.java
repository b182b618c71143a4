import org.jspecify.annotations.NullMarked;

/** The service interfaces and value types of Roughcast. A plugin needs no other module. */
@NullMarked
module dev.roughcast.api {
  requires static org.jspecify;

  exports dev.roughcast.api;
  exports dev.roughcast.api.data;
  exports dev.roughcast.api.domain;
  exports dev.roughcast.api.error;
  exports dev.roughcast.api.estimate;
  exports dev.roughcast.api.format;
  exports dev.roughcast.api.kernel;
  exports dev.roughcast.api.model;
  exports dev.roughcast.api.plan;
  exports dev.roughcast.api.scheme;
}
