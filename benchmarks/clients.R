# The R side of clients.py, which runs it in the source folder with the argument times or memory.

timed <- function(work) system.time(work, gcFirst = FALSE)[["elapsed"]]

small <- function(i) {
  covariance <- roughcast::rc_covariance$matern(
    smoothness = 0.5 + i %% 200 / 200,
    scale = 2 + i %% 997 / 100
  )
  roughcast::rc_simulate(covariance, grid = c(64, 64), seed = i)
}

megabytes <- function(which) {
  lines <- system2("ps", c("-o", "rss=,comm=", which, Sys.getpid()), stdout = TRUE)
  listed <- utils::read.table(text = lines)
  listed[listed[[2]] %in% c("R", "java"), 1] / 1024
}

first <- timed(small(0))
if (commandArgs(TRUE) == "memory") {
  figures <- unlist(lapply(0:4, function(part) {
    for (i in 0:2499) {
      small(2500 * part + i)
    }
    c(megabytes("--pid"), megabytes("--ppid"))
  }))
} else {
  calls <- timed(
    for (i in 1:200) {
      small(i)
    }
  )
  plan <- roughcast::rc_plan("examples/exponential.yaml")
  for (i in 1:40) {
    roughcast::rc_sample(plan, 1)
  }
  figures <- c(
    first,
    calls,
    timed(
      for (i in 1:100) {
        roughcast::rc_sample(plan, 1)
      }
    ) /
      100
  )
}
cat(jsonlite::toJSON(figures, digits = NA))
