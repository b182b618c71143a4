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

test_that("limits with names are a window in any order", {
  skip_if_not_installed("sf")
  skip_if_not_installed("terra")
  skip_if_not_installed("spatstat.geom")
  limits <- c(xmin = 10, ymin = 20, xmax = 30, ymax = 50)
  box <- sf::st_bbox(limits, crs = 32633)
  for (window in list(limits, box, terra::ext(10, 30, 20, 50))) {
    made <- rc_simulate(rc_model$poisson(1), window = window, as = "ppp")$window
    expect_equal(c(made$xrange, made$yrange), c(10, 30, 20, 50))
  }
  masked <- rc_simulate(gaussian_model, grid = c(9, 8), mask = terra::ext(0.5, 2.5, 3.5, 6.5))
  expect_identical(sum(is.finite(masked)), 6L)
  expect_equal(sf::st_crs(rc_simulate(rc_model$poisson(1), window = box, as = "sf"))$epsg, 32633)
})

test_that("a matrix of the grid's shape lies on its nodes", {
  grid <- list(y = 0:6 / 4, x = 2 + 0:8 / 2)
  values <- outer(grid$x, 10 * grid$y, "+")
  made <- rc_simulate(
    fixed_model("h"),
    covariates = list(h = values),
    grid = grid,
    mask = values > 9
  )
  expect_equal(made[,, 1], ifelse(values > 9, values, NA_real_))
})

test_that("a raster of categories is no covariate", {
  skip_if_not_installed("terra")
  skip_if_not_installed("spatstat.geom")
  codes <- matrix(rep(1:3, 12), 6)
  for (raster in list(terra::as.factor(terra::rast(codes)), cut(spatstat.geom::im(codes), 3))) {
    expect_length(rc_simulate(gaussian_model, grid = raster), 36)
    expect_error(
      rc_simulate(fixed_model("h"), covariates = list(h = raster), grid = raster),
      "covariates.h: the cells hold categories"
    )
  }
})

test_that("what the engine would pass over is refused", {
  krige <- function(..., sites = wells[1, ]) {
    rc_krige(gaussian_model, wells, value = "lead", sites = sites, ...)
  }
  expect_error(krige(drift = ~ x + offset(y)), "no offset")
  expect_error(krige(drift = ~ x - 1), "unknown constant")
  expect_error(krige(drift = ~.), "write out the terms")
  expect_error(krige(sites = c(10, 20)), "one row")
  expect_error(rc_analyze$variogram(log(lead) ~ 1), "takes no formula")
  expect_error(rc_simulate(rc_covariance$matern, grid = 5), "call the function")
  kilometre <- structure(1, class = "units")
  expect_error(
    rc_simulate(rc_covariance$matern(scale = kilometre), grid = 5),
    "scale: it has units"
  )
})

test_that("limits and corners are a mask, as they are a window", {
  corners <- cbind(c(0.5, 2.5, 2.5, 0.5), c(3.5, 3.5, 6.5, 6.5))
  for (mask in list(c(0.5, 2.5, 3.5, 6.5), corners)) {
    field <- rc_simulate(gaussian_model, grid = c(9, 8), mask = mask)[,, 1]
    expect_identical(which(is.finite(field)), which(row(field) %in% 2:3 & col(field) %in% 5:7))
  }
})
