# The R side of patterns.py. It writes the bei trees to a folder, and times spatstat on them.

folder <- commandArgs(TRUE)[[1]]
simulations <- as.integer(commandArgs(TRUE)[[2]])
suppressMessages(library(spatstat))
trees <- spatstat.data::bei
terrain <- spatstat.data::bei.extra

utils::write.csv(as.data.frame(trees), file.path(folder, "bei.csv"), row.names = FALSE)
for (name in names(terrain)) {
  image <- terrain[[name]]
  header <- c(
    ncols = length(image$xcol),
    nrows = length(image$yrow),
    xllcenter = image$xcol[[1]],
    yllcenter = image$yrow[[1]],
    cellsize = image$xstep
  )
  rows <- rev(apply(image$v, 1, paste, collapse = " "))
  writeLines(c(paste(names(header), header), rows), file.path(folder, paste0(name, ".asc")))
}

timed <- function(work) system.time(work)[["elapsed"]]

set.seed(1)
fitting <- timed({
  fit <- kppm(trees ~ elev + grad, "Thomas", data = terrain)
  intensity <- predict(as.ppm(fit))
})
# As in Roughcast, every pattern is measured with the fitted intensity, which is not fitted again.
testing <- vapply(
  c(same = "translate", usual = "isotropic"),
  function(correction) {
    settings <- list(lambda = intensity, correction = correction, normpower = 2)
    timed(
      envelope(
        fit,
        Kinhom,
        funargs = settings,
        nsim = simulations,
        savefuns = TRUE,
        verbose = FALSE
      )
    )
  },
  0
)
cat(jsonlite::toJSON(as.list(c(fit = fitting, testing)), auto_unbox = TRUE))
