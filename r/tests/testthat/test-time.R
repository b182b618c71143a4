test_that("dates go in and come out, on the sphere", {
  covariance <- rc_covariance$separable(
    rc_covariance$exponential(scale = 900),
    time = "exponential"
  )
  model <- rc_model$gaussian(covariance, mean = ~ 1e9 * (t - 18319) + 1e6 * y)
  days <- as.Date("2020-02-27") + 0:4
  draw <- function(time, as) {
    rc_simulate(
      model,
      sphere = TRUE,
      grid = list(c(175, 180, 185), 7:9 * 10),
      time = time,
      samples = 2,
      as = as
    )
  }
  expect_identical(dim(draw(days, "array")), c(3L, 3L, 5L, 2L))
  rows <- draw(days, "data.frame")
  expect_identical(unique(rows$t), days)
  expect_lt(max(abs(rows$field - 1e9 * as.numeric(rows$t - days[[1]]) - 1e6 * rows$y)), 10)
  hours <- as.POSIXct("2020-02-27 09:00", tz = "Asia/Tokyo") + 3600 * 0:2
  expect_equal(as.numeric(unique(draw(hours, "data.frame")$t)), as.numeric(hours))
  skip_if_not_installed("terra")
  raster <- draw(days, "SpatRaster")
  expect_equal(terra::time(raster), rep(days, 2))
  expect_equal(terra::values(raster)[[1, 9]], 3e9 + 90e6, tolerance = 1e-8)
})
