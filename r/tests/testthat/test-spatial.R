# Its one sample is its mean, to rounding.
fixed_model <- function(mean) {
  rc_model$gaussian(rc_covariance$exponential(variance = 0, nugget = 1e-60), mean = mean)
}

test_that("a matrix is indexed [x, y] as a raster, and by rows as places", {
  values <- outer(0:7, 0:5, function(x, y) 1 + x + 100 * y)
  expect_equal(
    rc_simulate(fixed_model("h"), covariates = list(h = values), grid = values)[,, 1],
    values
  )
  places <- cbind(c(1, 2, 7), c(5, 0, 3))
  rows <- rc_simulate(fixed_model(~ x + 100 * y), sites = places, samples = 2, as = "data.frame")
  expect_equal(
    rows,
    data.frame(
      sample = rep(1:2, each = 3),
      x = places[, 1],
      y = places[, 2],
      field = c(501, 2, 307)
    )
  )
})

test_that("a SpatRaster keeps its places, gaps and system", {
  skip_if_not_installed("terra")
  raster <- terra::rast(
    nrows = 6,
    ncols = 8,
    xmin = 5e5,
    xmax = 5e5 + 80,
    ymin = 6.2e6,
    ymax = 6.2e6 + 30,
    crs = "EPSG:32633",
    vals = c(NA, 2:48),
    names = "h"
  )
  made <- rc_simulate(
    fixed_model("h"),
    covariates = raster,
    grid = raster,
    samples = 2,
    as = "SpatRaster"
  )
  expect_true(terra::compareGeom(made, raster))
  expect_identical(names(made), c("field_1", "field_2"))
  expect_equal(terra::values(made)[, 2], terra::values(raster)[, 1])
})

test_that("sf points are reprojected, and sf polygons mask", {
  skip_if_not_installed("sf")
  points <- sf::st_as_sf(transform(wells, x = x + 5e5, y = y + 6.2e6), coords = 1:2, crs = 32633)
  covariance <- rc_covariance$exponential(scale = 30)
  kriged <- rc_krige(
    covariance,
    sf::st_transform(points, 4326),
    value = "lead",
    sites = points,
    as = "sf"
  )
  expect_equal(kriged$mean, wells$lead, tolerance = 1e-4)
  expect_equal(sf::st_geometry(kriged), sf::st_geometry(points))
  square <- function(low, high) cbind(c(low, high, high, low, low), c(low, low, high, high, low))
  ring <- sf::st_sfc(sf::st_polygon(list(square(0.5, 6.5), square(2.5, 4.5))))
  expect_identical(sum(is.finite(rc_simulate(covariance, grid = c(9, 8), mask = ring))), 32L)
})

test_that("a ppp goes in and comes out with its window and its holes", {
  skip_if_not_installed("spatstat.geom")
  square <- function(low, high) spatstat.geom::owin(c(low, high), c(low, high))
  window <- spatstat.geom::union.owin(
    spatstat.geom::setminus.owin(square(0, 1), square(0.2, 0.8)),
    square(0.4, 0.6)
  )
  model <- rc_model$thomas(parent_intensity = 100, scale = 0.01, mean_children = 8)
  pattern <- rc_simulate(model, window = window, seed = 1, as = "ppp")
  expect_equal(spatstat.geom::area(pattern$window), 0.68)
  expect_true(all(spatstat.geom::inside.owin(pattern, w = window)))
  fit <- rc_fit$cluster(pattern)
  expect_equal(fit$area, 0.68)
  again <- simulate(fit, nsim = 2, as = "ppp")
  expect_s3_class(again, "solist")
  expect_equal(spatstat.geom::area(again[[2]]$window), 0.68)
  envelope <- function() {
    set.seed(1)
    as.data.frame(rc_analyze$k(pattern, envelope = fit, simulations = 19))
  }
  expect_identical(envelope(), envelope())
})

test_that("an im is a raster", {
  skip_if_not_installed("spatstat.geom")
  image <- spatstat.geom::as.im(
    function(x, y) x + 10 * y,
    spatstat.geom::owin(c(0, 2), c(0, 1)),
    dimyx = c(5, 8)
  )
  rows <- rc_simulate(
    fixed_model("h"),
    covariates = list(h = image),
    grid = image,
    as = "data.frame"
  )
  expect_equal(rows$field, rows$x + 10 * rows$y)
})
