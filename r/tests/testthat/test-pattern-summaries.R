typed_pattern <- function() {
  window <- spatstat.geom::owin(
    poly = list(
      list(x = c(0, 2.5, 2, 0), y = c(0, 0, 1, 1.5)),
      list(x = c(0.5, 0.6, 1.1, 1), y = c(0.4, 0.9, 0.8, 0.3))
    )
  )
  n <- 1:400
  x <- 2.5 * ((n * 0.6180339887) %% 1)^1.5
  y <- 1.5 * ((n * n * 0.3819) %% 1)
  kept <- spatstat.geom::inside.owin(x, y, window)
  species <- factor(ifelse(n %% 3 == 0, "oak", "ash"))
  spatstat.geom::ppp(x[kept], y[kept], window = window, marks = species[kept])
}

test_that("a ppp brings its polygon and its types", {
  skip_if_not_installed("spatstat.geom")
  cross <- rc_analyze$k(typed_pattern(), from = "oak", to = "ash", max_distance = 0.3, bins = 2)
  # From spatstat's Kcross.
  expect_equal(cross$k$isotropic, c(0.08719274, 0.32175339), tolerance = 1e-6)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_no_error(plot(cross))
})

test_that("a density is an image and a covariate, and a fit is a model to test", {
  skip_if_not_installed("spatstat.geom")
  trees <- typed_pattern()
  density <- rc_analyze$density(trees, bandwidth = 0.3, correction = "diggle")
  image <- spatstat.geom::as.im(density)
  expect_equal(spatstat.geom::integral(image), trees$n, tolerance = 0.01)
  fit <- rc_fit$intensity(trees, covariates = list(d = density), drift = "log(d)")
  test <- rc_analyze$envelope(trees, against = fit, intensity = fit, simulations = 39, seed = 1)
  expect_equal(test$simulations, 39)
  expect_match(test$notes, "conservative", all = FALSE)
})
