soil <- function() {
  set.seed(1)
  places <- data.frame(x = runif(120, 0, 100), y = runif(120, 0, 100))
  field <- list(type = "gaussian", covariance = list(type = "exponential", scale = 15))
  drawn <- rc_simulate(field, sites = places, samples = 2, seed = 1)
  places$Cd <- replace(drawn[, 1], 71:120, NA)
  places$Zn <- 2 * drawn[, 1] + drawn[, 2]
  places$rock <- factor(ifelse(drawn[, 1] > 0, "sand", "clay"))
  places
}

test_that("a second variable lowers the error", {
  fit <- suppressWarnings(
    rc_fit$coregionalization(soil(), variables = c("Cd", "Zn"), structures = 1)
  )
  scores <- suppressWarnings(rc_analyze$cross_validation(fit))$variables
  expect_lt(scores$rmse[[1]], 0.8 * scores$rmse_alone[[1]])
  expect_equal(scores$rmse, fit$cross_validation$rmse)
})

test_that("fitted classes honour their data", {
  data <- soil()
  fit <- suppressWarnings(
    rc_fit$facies(data, value = "rock", rule = list("clay", "sand"), model = "exponential")
  )
  drawn <- suppressWarnings(simulate(fit, seed = 1, sites = data[c("x", "y")]))
  expect_equal(as.vector(unclass(drawn)), as.integer(data$rock) - 1)
})
