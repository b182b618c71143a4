test_that("a seed gives the command line's numbers, indexed [x, y, sample]", {
  folder <- new_folder()
  writeLines(
    con = file.path(folder, "a.yaml"),
    c(
      "model: {type: gaussian, covariance: {type: exponential, scale: 3.3333333333333335}}",
      "grid: {min: [0, 0], spacing: [1, 1], points: [31, 21]}",
      "samples: 301",
      "seed: 123456789012"
    )
  )
  command_line(folder, "run", "a.yaml", "-o", "a.npy")
  bytes <- readBin(file.path(folder, "a.npy"), "raw", 1e7)
  size <- 31 * 21 * 301
  expected <- array(readBin(utils::tail(bytes, 8 * size), "double", size), c(31, 21, 301))
  fields <- rc_simulate(gaussian_model, grid = c(31, 21), samples = 301, seed = 123456789012)
  expect_identical(fields, expected)
  expect_identical(
    rc_simulate(file.path(folder, "a.yaml"), samples = 1),
    expected[,, 1, drop = FALSE]
  )
  covariance <- rc_covariance$exponential(scale = 10 / 3)
  one <- rc_simulate(covariance, grid = list(0:30, 0:20), seed = 123456789012)
  expect_identical(one[,, 1], expected[,, 1])
})

test_that("set.seed governs a call that has no seed", {
  plan <- rc_plan(gaussian_model, grid = c(9, 8))
  draws <- function(seed) {
    set.seed(seed)
    list(
      rc_simulate(gaussian_model, grid = c(9, 8)),
      rc_sample(plan),
      rc_sample(plan),
      simulate(plan)
    )
  }
  first <- draws(1)
  expect_identical(draws(1), first)
  expect_length(unique(c(first, draws(2))), 8)
  state <- .Random.seed
  rc_simulate(gaussian_model, grid = c(9, 8), seed = 1)
  expect_identical(.Random.seed, state)
})

test_that("a plan gives its seed's samples in turn, after a restart or saving too", {
  expected <- rc_simulate(gaussian_model, grid = c(9, 8), samples = 13, seed = 5)
  plan <- rc_plan(gaussian_model, grid = c(9, 8), seed = 5)
  drawn <- c(rc_sample(plan), rc_sample(plan, 11))
  rc_stop()
  expect_identical(c(drawn, rc_sample(unserialize(serialize(plan, NULL)))), c(expected))
  expect_true(plan$report$exact)
  expect_output(print(plan), "circulant")
})

test_that("layers come by name, and files are written", {
  folder <- new_folder()
  layers <- rc_simulate(
    gaussian_model,
    grid = c(9, 8),
    samples = 5,
    layers = c("field", "sd"),
    output = c(mean = file.path(folder, "m.csv"))
  )
  expect_equal(layers$sd, apply(layers$field, 1:2, sd))
  expect_equal(read.csv(file.path(folder, "m.csv"))$value, c(apply(layers$field, 1:2, mean)))
})

test_that("kriging with a drift solves the equations", {
  places <- cbind(c(10, 55, 99), c(20, 70, 1))
  maps <- rc_krige(
    rc_covariance$exponential(scale = 30),
    wells,
    value = "lead",
    drift = ~ x + I(y^2),
    sites = places
  )
  all <- rbind(as.matrix(wells[1:2]), places)
  covariance <- exp(-as.matrix(dist(all)) / 30)
  terms <- cbind(1, all[, 1], all[, 2]^2)
  data <- 1:80
  system <- rbind(
    cbind(covariance[data, data], terms[data, ]),
    cbind(t(terms[data, ]), matrix(0, 3, 3))
  )
  right <- unname(rbind(covariance[data, -data], t(terms[-data, ])))
  weights <- solve(system, right)
  expect_equal(maps$mean, c(wells$lead %*% weights[data, ]), tolerance = 1e-7)
  expect_equal(maps$variance, 1 - colSums(weights * right), tolerance = 1e-7)
})

test_that("bad input is an error that names the argument, and a warning is a warning", {
  refused <- function(call) tryCatch(call, roughcast_input_error = function(error) error$argument)
  negative <- rc_covariance$exponential(practical_range = -1)
  expect_identical(refused(rc_simulate(negative, grid = 5)), "model.covariance.practical_range")
  expect_identical(refused(rc_simulate(gaussian_model, grid = 5, samples = NA_real_)), "samples")
  expect_identical(refused(rc_simulate(gaussian_model, grid = 5, sample = 2)), "sample")
  expect_identical(refused(rc_simulate(gaussian_model, grid = 5, as = "frame")), "as")
  expect_identical(refused(rc_simulate(gaussian_model, c(5, 5))), "...")
  expect_error(rc_covariance$matern(scal = 1), 'did you mean "scale"')
  expect_error(rc_covariance$matren, 'did you mean "matern"')
  wells$lead[4] <- Inf
  expect_error(rc_krige(gaussian_model, wells, value = "lead", grid = c(5, 5)), "row 4,.*infinite")
  wells$lead[4] <- NA
  expect_warning(
    rc_krige(gaussian_model, wells, value = "lead", grid = c(5, 5)),
    "left out 1 row",
    class = "roughcast_warning"
  )
})

test_that("every component has a function with its arguments and help", {
  for (kind in names(catalogue()$kinds)) {
    for (name in utils::.DollarNames(rc_kind(kind), "")) {
      made <- do.call(`$`, list(rc_kind(kind), name))
      help <- paste(capture.output(print(made)), collapse = "\n")
      arguments <- setdiff(names(formals(made)), c("...", "data"))
      expect_true(
        all(vapply(sprintf("%s: ", arguments), grepl, TRUE, help, fixed = TRUE)),
        label = name
      )
    }
  }
  model <- rc_model$gaussian(
    rc_covariance("spherical", scale = 2) + rc_covariance$hole_effect(),
    mean = ~ 1 + x
  )
  expect_equal(eval(parse(text = capture.output(print(model)))), model, ignore_formula_env = TRUE)
})
