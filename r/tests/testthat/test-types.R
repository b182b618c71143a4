test_that("a pattern of several types is a multitype ppp", {
  skip_if_not_installed("spatstat.geom")
  types <- list(
    list(name = "oak", process = rc_model$binomial(count = 5)),
    list(name = "elm", process = rc_model$poisson(intensity = 0)),
    list(name = "ash", process = rc_model$sequential_inhibition(count = 3, radius = 0.1))
  )
  model <- rc_model$multitype(types = types)
  square <- list(min = c(0, 0), max = c(1, 1))
  pattern <- rc_simulate(model, window = square, seed = 1, as = "ppp")
  expect_true(spatstat.geom::is.multitype(pattern))
  expect_equal(c(table(spatstat.geom::marks(pattern))), c(oak = 5, elm = 0, ash = 3))
  rows <- rc_simulate(model, window = square, samples = 2, seed = 1, as = "data.frame")
  expect_equal(as.character(rows$type), rep(rep(c("oak", "ash"), c(5, 3)), 2))
})
