# The one process that all calls share: its settings, its start and its restarts.

session <- new.env()
session$settings <- list()

running_process <- function() {
  if (!is_usable(session$process)) {
    drop_process()
    spooled <- getOption("roughcast.spooled", .Platform$OS.type == "windows")
    session$process <- start_process(serve_command(session$settings), spooled)
    warn(session$process$greeting$warnings)
  }
  session$process
}

drop_process <- function() {
  if (!is.null(session$process)) {
    end_process(session$process)
    if (session$process$owner != Sys.getpid()) {
      # A forked worker leaves its parent's connections alone, and keeps R from closing them.
      session$inherited <- c(session$inherited, session$process)
    }
  }
  session$process <- NULL
}

# Returns the result of a request, and passes any samples to `take`.
call_engine <- function(request, take = NULL) {
  request$folder <- request$folder %||% getwd()
  request$threads <- session$settings$threads
  progress <- new_progress(session$settings$progress %||% interactive())
  on.exit(progress$close())
  hear <- function(reply) {
    if (is.null(reply[["progress"]])) take(reply$values) else progress$show(reply$progress)
  }
  reply <- exchange_or_restart(request, hear)
  if (!is.null(reply[["error"]])) {
    fail_as_replied(reply$error)
  }
  reply$result
}

exchange_or_restart <- function(request, hear) {
  earlier <- session$process
  process <- running_process()
  tryCatch(exchange(process, request, hear), rc_stream_ended = function(ended) {
    if (identical(process, earlier) && !process$heard) {
      return(exchange_or_restart(request, hear)) # it had died before the call
    }
    message <- paste(
      "Roughcast's Java process ended during the call; the system may have run out of memory.",
      "The next call starts another.\n",
      process$said
    )
    fail(trimws(message), "roughcast_engine_error")
  })
}

catalogue <- function() {
  session$catalogue <- session$catalogue %||% call_engine(list(op = "catalogue"))
  session$catalogue
}

# A seed from R's own generator, so that set.seed() governs it.
draw_seed <- function() {
  sample.int(2^48, 1) - 1
}

rc_stop <- function() {
  drop_process()
  session$catalogue <- NULL
  invisible(NULL)
}

rc_configure <- function(plugins = NULL, memory = NULL, threads = NULL, progress = NULL) {
  if (!is.null(plugins)) {
    for (folder in plugins[!dir.exists(plugins)]) {
      refuse("plugins", folder, " is no folder; name the jars' folder")
    }
    plugins <- normalizePath(plugins)
  }
  if (
    !is.null(memory) && !isTRUE(grepl("^(([2-9]\\d\\d|[1-9]\\d{3,})[mM]|[1-9]\\d*[gG])$", memory))
  ) {
    refuse("memory", 'give "200m" or more, such as "4g"')
  }
  if (!is.null(threads) && !isTRUE(threads %in% 1:1024)) {
    refuse("threads", "give a whole number, at least 1")
  }
  old <- session$settings
  given <- list(plugins = plugins, memory = memory, threads = threads, progress = progress)
  session$settings <- utils::modifyList(old, Filter(Negate(is.null), given))
  if (!identical(serve_settings(old), serve_settings(session$settings))) {
    rc_stop()
  }
  invisible(old)
}

serve_settings <- function(settings) {
  list(as.character(settings$plugins), settings$memory)
}

.onUnload <- function(libpath) {
  rc_stop()
}
