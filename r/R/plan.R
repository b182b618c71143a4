# Plans, which are kept and sampled again.

rc_plan <- function(model, ...) {
  plan <- new.env()
  plan$request <- list(op = "plan", scenario = scenario_of(model, list(...)), folder = getwd())
  result <- call_engine(plan$request)
  plan$name <- result$plan
  plan$stated_seed <- if (result$seeded) result$seed
  plan$samples <- result$samples
  plan$warnings <- unlist(result$warnings)
  plan$report <- new_report(result$report, result$text)
  plan$position <- 0
  warn(plan$warnings)
  structure(plan, class = "rc_plan")
}

rc_explain <- function(model, ...) {
  rc_plan(model, ...)$report
}

random_state <- function() {
  list(Sys.getpid(), get0(".Random.seed", globalenv(), inherits = FALSE))
}

# Returns the seed and the index at which a plan's next samples start.
#
# A plan with no seed takes one from R's generator. If nothing has touched that since the plan last
# did, it goes on with the last seed instead, which is quicker: two samples share a transform.
next_position <- function(plan) {
  if (!is.null(plan$stated_seed)) {
    return(list(seed = plan$stated_seed, first = plan$position))
  }
  untouched <- identical(plan$random_state, random_state())
  seed <- draw_seed()
  plan$random_state <- random_state()
  if (!untouched) {
    plan$seed <- seed
    plan$position <- 0
  }
  list(seed = plan$seed, first = plan$position)
}

rc_sample <- function(
  plan,
  samples = NULL,
  seed = NULL,
  layers = NULL,
  as = "array",
  output = NULL
) {
  if (!inherits(plan, "rc_plan")) {
    refuse("plan", "give the result of rc_plan(), or use rc_simulate()")
  }
  going_on <- is.null(seed) && is.null(output)
  start <- if (going_on) {
    next_position(plan)
  } else {
    list(seed = seed %||% plan$stated_seed %||% draw_seed(), first = 0)
  }
  settings <- encode(list(seed = start$seed, samples = samples %||% plan$samples), "")
  request <- list(plan = plan$name, first = start$first, scenario = settings)
  result <- with_kept_plan(plan, function() draw(request, layers, as, output, plan$warnings))
  if (going_on) {
    plan$position <- start$first + result$samples
  }
  shaped(result, as)
}

# The engine drops plans to save memory, and loses them all when it is restarted.
with_kept_plan <- function(plan, action) {
  tryCatch(action(), roughcast_input_error = function(error) {
    if (error$reason != "plan-not-kept") {
      stop(error)
    }
    if (call_engine(plan$request)$plan != plan$name) {
      refuse("plan", "a file that it reads has changed; make a new plan")
    }
    action()
  })
}

simulate.rc_plan <- function(object, nsim = 1, seed = NULL, ...) {
  rc_sample(object, samples = nsim, seed = seed, ...)
}

print.rc_plan <- function(x, ...) {
  print(x$report)
  invisible(x)
}
