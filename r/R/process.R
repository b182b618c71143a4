# One Java process, and the exchange of a request and its replies with it.
#
# R's pipes go one way, so the replies come back through a FIFO. Windows has none that a shell can
# write to, so there they come through a file that we read as it grows.

protocol <- 1

# A file of replies only grows. Beyond this size we start afresh, which costs about a second.
largest_spool <- 2^29

start_process <- function(words, spooled) {
  process <- new.env()
  process$owner <- Sys.getpid()
  process$spooled <- spooled
  process$files <- as.list(tempfile(c("replies", "log", "ended"), tmpdir = tempdir(check = TRUE)))
  names(process$files) <- c("replies", "log", "ended")
  process$position <- 0
  process$count <- 0L
  if (spooled) {
    file.create(process$files$replies)
  } else {
    close(fifo(process$files$replies, "w+"))
  }
  process$requests <- pipe(shell_command(words, process$files, spooled), "wb")
  process$replies <- file(process$files$replies, "rb", raw = TRUE)
  process$identity <- connection_ids(process)
  on.exit(if (is.null(process$greeting$pid)) end_process(process))
  process$greeting <- tryCatch(
    read_reply(process, read_first_message),
    rc_stream_ended = function(ended) {
      said <- end_process(process)
      advice <- if (!startsWith(said, "error: ")) how_to_get_java
      message <- paste(c("Roughcast could not start. Java said:", said, advice), collapse = "\n")
      fail(message, "roughcast_engine_error")
    }
  )
  if (process$greeting$protocol != protocol) {
    end_process(process)
    fail("The jars are of another release; reinstall the package.", "roughcast_engine_error")
  }
  process
}

shell_command <- function(words, files, spooled) {
  files <- lapply(files, shQuote)
  command <- paste(c(shQuote(words), ">", files$replies, "2>", files$log), collapse = " ")
  if (.Platform$OS.type == "windows") {
    return(paste0('"', command, " & echo > ", files$ended, '"'))
  }
  # Java cannot name files beyond ASCII in the C locale.
  plain <- Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")
  # It must not get the terminal's Ctrl-C, so that we can cancel instead.
  start <- paste("trap '' INT;", if (plain) "export LC_ALL=C.UTF-8;")
  if (spooled) {
    return(paste(start, command, "; echo >", files$ended))
  }
  # A large array crosses a wide pipe in half the time. Neither R nor Java can ask Linux for one.
  widen <- if (Sys.info()[["sysname"]] == "Linux") "perl -e 'fcntl STDOUT, 1031, 2**20' 2>&-;"
  paste("exec >", files$replies, ";", start, widen, "exec", command)
}

# After closeAllConnections(), our connections' numbers may stand for somebody else's files.
connection_ids <- function(process) {
  lapply(c(process$requests, process$replies), function(number) {
    if (number %in% getAllConnections()) format(attr(getConnection(number), "conn_id"))
  })
}

is_ours <- function(process) {
  process$owner == Sys.getpid() &&
    !isTRUE(process$ended) &&
    identical(connection_ids(process), process$identity)
}

is_usable <- function(process) {
  !is.null(process) && is_ours(process) && process$position < largest_spool
}

# Returns what Java wrote to standard error.
end_process <- function(process) {
  if (!is_ours(process)) {
    return("")
  }
  process$ended <- TRUE
  if (!is.null(process$greeting$pid)) {
    tools::pskill(process$greeting$pid)
  }
  close(process$replies)
  # If the process has died, the first try ends in an error on flushing.
  for (attempt in 1:2) {
    if (!inherits(try(suppressWarnings(close(process$requests)), silent = TRUE), "try-error")) break
  }
  said <- if (file.exists(process$files$log)) readLines(process$files$log, warn = FALSE)
  unlink(unlist(process$files))
  paste(said, collapse = "\n")
}

read_reply <- function(process, parse = read_message) {
  parse(function(what, count, size) {
    source <- if (process$spooled) read_spool(process, count * size) else process$replies
    values <- readBin(source, what, count, size, endian = "little")
    if (length(values) < count) stream_ended() else values
  })
}

read_spool <- function(process, count) {
  parts <- list(raw())
  wanted <- process$position + count
  while (process$position < wanted) {
    ended <- file.exists(process$files$ended)
    seek(process$replies, process$position) # which forgets that the end was reached
    part <- readBin(process$replies, "raw", wanted - process$position)
    if (length(part) == 0) {
      if (ended) stream_ended() else Sys.sleep(0.001)
    }
    parts[[length(parts) + 1]] <- part
    process$position <- process$position + length(part)
  }
  unlist(parts)
}

is_last <- function(reply) {
  !is.null(reply[["result"]]) || !is.null(reply[["error"]])
}

send <- function(process, message) {
  tryCatch(
    write_message(process$requests, message),
    error = function(broken) stream_ended(),
    warning = function(broken) stream_ended()
  )
}

# Returns the last reply to a request, and passes on the earlier ones. Ctrl-C is heard between
# messages only, so that we never lose our place; one comes five times a second.
exchange <- function(process, request, hear) {
  process$count <- process$count + 1L
  process$heard <- FALSE
  process$state <- "idle"
  on.exit(suspendInterrupts(abandon(process)))
  step <- function(action) {
    suspendInterrupts({
      process$state <- "within a message"
      reply <- action
      process$state <- if (is_last(reply)) "idle" else "waiting"
      reply
    })
  }
  step(send(process, c(list(id = process$count), request)))
  while (!is_last(reply <- step(read_reply(process)))) {
    process$heard <- TRUE
    hear(reply)
    Sys.sleep(0) # a pending interrupt takes effect here
  }
  reply
}

abandon <- function(process) {
  if (process$state == "waiting") {
    try(silent = TRUE, {
      send(process, list(cancel = process$count))
      while (!is_last(read_reply(process))) {
        next
      }
      process$state <- "idle"
    })
  }
  if (process$state != "idle") {
    process$said <- end_process(process)
  }
}
