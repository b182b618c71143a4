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
