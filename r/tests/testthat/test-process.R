draw <- function(seed) rc_simulate(gaussian_model, grid = c(30, 20), samples = 3, seed = seed)

java_pid <- function() {
  draw(0)
  session$process$greeting$pid
}

# Starts work that would never end, and does something when its progress bar first shows.
work_until <- function(action) {
  rc_configure(progress = TRUE)
  on.exit(rc_configure(progress = FALSE))
  done <- FALSE
  withCallingHandlers(
    rc_simulate(rc_covariance$exponential(), grid = c(64, 64), samples = 1e12, layers = "mean"),
    message = function(bar) {
      if (!done) {
        action()
      }
      done <<- TRUE
      invokeRestart("muffleMessage")
    }
  )
}

for (spooled in c(FALSE, TRUE)) {
  test_that(paste("Ctrl-C and death leave the client usable; spooled:", spooled), {
    skip_on_os("windows")
    old <- options(roughcast.spooled = spooled)
    on.exit(options(old))
    rc_stop()
    pid <- java_pid()
    expected <- draw(1)
    ctrl_c <- function() tools::pskill(c(pid, Sys.getpid()), tools::SIGINT)
    expect_identical(
      tryCatch(work_until(ctrl_c), interrupt = function(signal) "stopped"),
      "stopped"
    )
    expect_identical(draw(1), expected)
    expect_identical(java_pid(), pid)
    tools::pskill(pid, tools::SIGKILL)
    expect_identical(draw(1), expected)
    pid <- java_pid()
    expect_error(work_until(function() tools::pskill(pid, tools::SIGKILL)), "ended during the call")
    expect_identical(draw(1), expected)
    rc_stop()
  })
}

test_that("forked workers start their own process, and draw different samples", {
  skip_on_os("windows")
  pid <- java_pid()
  plan <- rc_plan(gaussian_model, grid = c(9, 8))
  own <- rc_sample(plan)
  results <- parallel::mclapply(1:2, function(seed) list(draw(seed), rc_sample(plan)), mc.cores = 2)
  expect_identical(lapply(results, `[[`, 1), lapply(1:2, draw))
  expect_length(unique(list(own, rc_sample(plan), results[[1]][[2]], results[[2]][[2]])), 4)
  expect_identical(java_pid(), pid)
})

test_that("missing Java says how to get it", {
  skip_on_os("windows")
  rc_stop()
  old <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = old))
  Sys.setenv(JAVA_HOME = new_folder())
  expect_error(draw(1), "no Java in JAVA_HOME.*adoptium", class = "roughcast_engine_error")
  java <- file.path(Sys.getenv("JAVA_HOME"), "bin", "java")
  dir.create(dirname(java))
  writeLines(c("#!/bin/sh", "echo Unrecognized option >&2; exit 1"), java)
  Sys.chmod(java)
  expect_error(draw(1), "Unrecognized option.*Java 17")
})

test_that("the package has its engine's version", {
  java_pid()
  expect_identical(session$process$greeting$release, format(utils::packageVersion("roughcast")))
})
