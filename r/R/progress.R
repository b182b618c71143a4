# A progress bar for long work.

# A shorter call is over before a bar could be read.
seconds_before_shown <- 1
bar_width <- 30

new_progress <- function(wanted) {
  start <- proc.time()[["elapsed"]]
  width <- 0
  show <- function(progress) {
    seconds <- proc.time()[["elapsed"]] - start
    if (wanted && seconds >= seconds_before_shown) {
      line <- sprintf("%s for %.0f s", progress$activity, seconds)
      if (progress$total > 0) {
        bar <- strrep("#", floor(bar_width * progress$done / progress$total))
        line <- sprintf("%s [%-*s] %.0f/%.0f", line, bar_width, bar, progress$done, progress$total)
      }
      width <<- max(width, nchar(line))
      message("\r", formatC(line, width = -width), appendLF = FALSE)
    }
  }
  close <- function() {
    if (width > 0) message("\r", strrep(" ", width), "\r", appendLF = FALSE)
  }
  list(show = show, close = close)
}
