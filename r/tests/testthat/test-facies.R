test_that("facies honour a factor, by its names and not its codes", {
  logs <- data.frame(x = c(1.2, 4), y = c(2, 0), rock = factor(c("gravel", "clay")))
  latent <- list(type = "gaussian", covariance = list(type = "spherical", scale = 4))
  model <- rc_model$facies(
    fields = list(latent, latent),
    classes = c("clay", "sand", "gravel"),
    proportions = c(0.3, 0.4, 0.3),
    rule = list("clay", c("sand", "gravel")),
    condition = list(file = logs)
  )
  rocks <- rc_simulate(model, grid = list(0:5, 0:3), samples = 10, seed = 1)
  expect_setequal(rocks, 0:2)
  expect_true(all(rocks[2, 3, ] == 2))
  expect_true(all(rocks[5, 1, ] == 0))
})
