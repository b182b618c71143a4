test_that("the bei trees get spatstat's fits, which print, plot and simulate", {
  skip_if_not_installed("spatstat.geom")
  skip_if_not_installed("spatstat.data")
  trees <- spatstat.data::bei
  terrain <- spatstat.data::bei.extra
  # The numbers are those of kppm(bei ~ elev + grad, "Thomas") in spatstat.model 3.2-1.
  trend <- rc_fit$intensity(trees, covariate = terrain)
  expect_named(coef(trend), c("intercept", "elev", "grad"))
  expect_lt(max(abs(coef(trend) / c(-8.563552, 0.02143995, 5.846467) - 1)), 0.01)
  expect_lt(max(abs(unlist(trend$standard_errors) / c(3.474731, 0.02345583, 2.857805) - 1)), 0.02)
  fit <- rc_fit$cluster(trees, covariate = terrain)
  expect_lt(max(abs(c(fit$parent_intensity / 5.021718e-05, fit$scale / 27.37983) - 1)), 0.02)
  expect_output(print(fit), "poissonError")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(fit), fit)
  expect_s3_class(rc_simulate(fit, seed = 1, as = "ppp"), "ppp")
})

test_that("a raster of classes gives each class but the first a term", {
  skip_if_not_installed("spatstat.geom")
  skip_if_not_installed("terra")
  set.seed(1)
  counts <- c(20, 40, 80)
  trees <- spatstat.geom::ppp(rep(0:2, counts) + runif(140), runif(140), c(0, 3), c(0, 1))
  classes <- c("sand", "wet clay", "loam")
  soil <- terra::rast(matrix(rep(1:3, each = 2), 2), extent = terra::ext(0, 3, 0, 1))
  levels(soil) <- data.frame(id = 1:4, soil = c(classes, "absent"))
  cells <- factor(rep(classes, each = 2), classes)
  dim(cells) <- 2:3
  image <- spatstat.geom::im(cells, xrange = c(0, 3), yrange = c(0, 1))
  exact <- log(c(intercept = 20, soil_wet_clay = 2, soil_loam = 4))
  for (rasters in list(soil, list(soil = image))) {
    fit <- rc_fit$intensity(trees, covariate = rasters)
    expect_equal(coef(fit), exact, tolerance = 1e-6)
  }
  expect_equal(unname(confint(fit)), cbind(fit$terms$lower95, fit$terms$upper95), tolerance = 1e-4)
  expect_length(coef(rc_fit$intensity(trees, covariate = soil, drift = ~ soil * y)), 6)
  expect_length(coef(rc_fit$intensity(trees, covariate = soil, drift = c("soil", "y"))), 4)
  expect_error(rc_fit$intensity(trees, covariate = soil, drift = ~ log(soil)), "holds classes")
})

test_that("the remedy for a hidden trend is a list of terms", {
  set.seed(1)
  trees <- data.frame(x = -log(runif(600, exp(-3), 1)) / 3, y = runif(600))
  fit <- suppressWarnings(rc_fit$cluster(trees, window = c(0, 1, 0, 1)))
  expect_match(fit$warnings, 'with covariate or with drift set to the list "x", "y"', all = FALSE)
})

test_that("a legend keeps clear of the curves", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(0:1, 0:1)
  curves <- list(list(x = 0:1, y = 0:1), list(x = 0:1, y = c(0, 0)))
  expect_identical(emptiest_corner(curves), "topleft")
})
