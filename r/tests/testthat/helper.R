gaussian_model <- list(type = "gaussian", covariance = list(type = "exponential", scale = 10 / 3))

wells <- local({
  x <- (1:80 * 61.8034) %% 100
  y <- (1:80 * 41.4214) %% 100
  data.frame(x, y, lead = exp(sin(x / 15) + cos(y / 20) + sin(1:80 * 7) / 7), owner = c("a", "b"))
})

# Runs a command of the same jars in a folder.
command_line <- function(folder, ...) {
  words <- c(utils::head(serve_command(list()), -1), ...)
  old <- setwd(folder)
  on.exit(setwd(old))
  system2(words[[1]], shQuote(words[-1]), stdout = TRUE)
}

new_folder <- function() {
  folder <- tempfile()
  dir.create(folder)
  folder
}
