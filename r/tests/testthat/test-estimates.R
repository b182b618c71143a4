test_that("a fit prints, plots, predicts and simulates", {
  places <- stats::setNames(wells, c("east", "north", "lead", "owner"))
  fit <- rc_fit$covariance(
    places,
    x = "east",
    y = "north",
    value = "lead",
    model = "gaussian",
    method = "reml",
    take_log = TRUE
  )
  expect_identical(coef(fit)[["scale"]], fit$scale)
  expect_equal(AIC(fit), fit$aic)
  expect_output(print(fit), format(fit$scale, digits = 6))
  expect_equal(simulate(fit, sites = wells, condition = TRUE)[, 1], wells$lead, tolerance = 1e-6)
  expect_warning(kriged <- predict(fit, places[1:2]), "logarithms")
  expect_equal(kriged$mean, log(wells$lead), tolerance = 1e-6)
  checked <- suppressWarnings(rc_analyze$cross_validation(fit, table = TRUE))
  expect_identical(nrow(as.data.frame(checked)), 80L)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(fit), fit)
  expect_gt(graphics::par("usr")[[2]], 30)
  expect_invisible(plot(checked))
  expect_invisible(plot(rc_plan(fit)))
})

test_that("data in memory give what their file gives", {
  file <- tempfile(fileext = ".csv")
  rounded <- cbind(round(wells[1:3], 6), wells[4])
  write.csv(rounded, file, row.names = FALSE)
  variogram <- function(data) as.data.frame(rc_analyze("variogram", data, value = "lead"))
  expect_equal(variogram(rounded), variogram(file))
  expect_equal(variogram(as.matrix(rounded[1:3])), variogram(file))
  expect_equal(variogram(as.list(rounded)), variogram(file))
})
