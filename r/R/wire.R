# Messages as bytes: the length of some JSON, the JSON, and the numbers of its arrays.
# An array's first index changes fastest here and its last on the wire, so shapes are reversed.

start_of_messages <- charToRaw("roughcast messages follow\n")

# Marks numbers to travel as bytes, even a single one.
raw_array <- function(values, dim = base::dim(values) %||% length(values)) {
  structure(as.double(values), dim = unname(dim), class = "rc_raw")
}

write_message <- function(connection, message) {
  arrays <- list()
  prepare <- function(value) {
    if (inherits(value, "rc_raw")) {
      arrays[[length(arrays) + 1]] <<- value
      return(list(`$array` = length(arrays) - 1L))
    }
    if (is.list(value)) {
      return(lapply(value, prepare))
    }
    # jsonlite would round to 15 digits.
    if (is.double(value)) structure(sprintf("%.17g", value), class = "json") else value
  }
  message <- prepare(message)
  message$arrays <- lapply(arrays, function(array) {
    list(type = "float64", shape = as.list(rev(dim(array))), reversed = TRUE)
  })
  json <- jsonlite::toJSON(
    message,
    auto_unbox = TRUE,
    null = "null",
    na = "null",
    json_verbatim = TRUE
  )
  header <- charToRaw(enc2utf8(json))
  writeBin(length(header), connection, size = 4, endian = "little")
  writeBin(header, connection)
  for (array in arrays) {
    writeBin(as.vector(unclass(array)), connection, endian = "little")
  }
  flush(connection)
}

# `read(what, count, size)` returns so many values, or signals the end of the stream.
read_message <- function(read) {
  length <- read("integer", 1, 4)
  message <- jsonlite::parse_json(rawToChar(read("raw", length, 1)))
  arrays <- lapply(message$arrays, function(described) {
    dim <- rev(as.numeric(described$shape))
    values <- read("double", prod(dim), if (described$type == "float32") 4 else 8)
    if (length(dim) > 1) {
      dim(values) <- dim
    }
    values
  })
  message$arrays <- NULL
  if (length(arrays) > 0) place_arrays(message, arrays) else message
}

# Returns the greeting, and passes over what Java may have printed before it.
read_first_message <- function(read) {
  last <- raw(length(start_of_messages))
  while (!identical(last, start_of_messages)) {
    last <- c(last[-1], read("raw", 1, 1))
  }
  read_message(read)
}

place_arrays <- function(value, arrays) {
  if (!is.list(value)) {
    return(value)
  }
  if (is.null(value[["$array"]])) {
    lapply(value, place_arrays, arrays)
  } else {
    arrays[[value[["$array"]] + 1]]
  }
}

stream_ended <- function() {
  stop(errorCondition("the stream has ended", class = "rc_stream_ended"))
}
