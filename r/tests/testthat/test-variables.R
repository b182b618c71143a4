soil <- data.frame(x = c(1, 5, 9), y = c(2, 6, 3), Zn = c(70, 90, 55), log_Cd = c(0.5, NA, -0.2))

metals <- function() {
  term <- list(
    covariance = rc_covariance$spherical(scale = 6),
    matrix = rbind(c(700, 13), c(13, 1))
  )
  rc_model$multivariate(
    variables = c("Zn", "log_Cd"),
    covariance = rc_cross_covariance$coregionalization(terms = list(term)),
    mean = c(70, 0)
  )
}

test_that("variables come by name from one draw", {
  plan <- rc_plan(metals(), grid = c(12, 8), samples = 3, seed = 1, condition = soil)
  fields <- rc_sample(plan)
  expect_named(fields, c("Zn", "log_Cd"))
  expect_equal(fields$Zn[6, 7, ], rep(90, 3))
  expect_identical(rc_sample(plan, seed = 1, layers = "log_Cd"), fields$log_Cd)
  expect_equal(rc_sample(plan, seed = 1, layers = "mean")$Zn, rowMeans(fields$Zn, dims = 2))
  expect_named(rc_sample(plan, layers = c("sd", "Zn")), c("Zn:sd", "log_Cd:sd", "Zn"))
  skip_if_not_installed("terra")
  expect_named(rc_sample(plan, 1, as = "SpatRaster"), c("Zn", "log_Cd"))
})

test_that("cokriging gives both maps of each variable, from one name or several", {
  maps <- rc_krige(metals(), soil, grid = c(12, 8), measured = "Zn")
  expect_equal(maps$mean$Zn[6, 7], 90)
  expect_equal(maps$mean$log_Cd[6, 7], 20 * 13 / 700)
  expect_equal(maps$variance$log_Cd[6, 7], 1 - 13^2 / 700)
  expect_named(
    rc_krige(metals(), soil, sites = soil, as = "data.frame"),
    c("x", "y", "Zn_mean", "log_Cd_mean", "Zn_variance", "log_Cd_variance")
  )
})

test_that("classes come with their names", {
  classes <- c("clay", "fine sand", "gravel")
  rocks <- rc_model$facies(
    fields = gaussian_model,
    proportions = c(0.3, 0.4, 0.3),
    classes = classes
  )
  plan <- rc_plan(rocks, grid = c(12, 8), samples = 2, seed = 1, mask = c(-1, 6.5, -1, 8))
  drawn <- rc_sample(plan)
  expect_identical(attr(drawn, "classes"), classes)
  expect_identical(
    rc_sample(plan, seed = 1, as = "data.frame")$field,
    factor(classes[drawn + 1], classes)
  )
  skip_if_not_installed("terra")
  raster <- rc_sample(plan, seed = 1, layers = c("probability:clay", "field"), as = "SpatRaster")
  expect_named(raster, c("probability:clay", "field_1", "field_2"))
  expect_identical(terra::is.factor(raster), c(FALSE, TRUE, TRUE))
  found <- terra::extract(raster, cbind(3, 5))$field_2
  expect_identical(as.character(found), classes[[drawn[4, 6, 2] + 1]])
})
