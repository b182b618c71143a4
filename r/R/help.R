# How the kinds, their functions and the components print. A function prints as its help.

wrap <- function(text, indent = 0) {
  strwrap(text, width = getOption("width"), indent = indent, exdent = indent)
}

kind_object <- function(kind) {
  name <- paste0("rc_", if (kind == "analysis") "analyze" else kind)
  if (name %in% getNamespaceExports("roughcast")) name else sprintf('rc_kind("%s")', kind)
}

print.rc_kind <- function(x, ...) {
  kind <- attr(x, "kind")
  components <- components_of(kind)
  writeLines(c(
    wrap(catalogue()$kinds[[kind]]$meaning),
    paste0("  ", format(names(components)), "  ", vapply(components, `[[`, "", "summary")),
    sprintf(
      "For the arguments of one, print it, as in %s$%s.",
      kind_object(kind),
      names(components)[1]
    )
  ))
  invisible(x)
}

parameter_help <- function(parameter, indent = 0) {
  need <- if (parameter$required) "required" else "optional"
  if (!is.null(parameter$default)) {
    need <- paste("default", toString(unlist(parameter$default)))
  }
  c(
    wrap(sprintf("%s: %s; %s", argument_name(parameter$name), parameter$form, need), indent),
    wrap(parameter$meaning, indent + 4),
    unlist(lapply(parameter$members, parameter_help, indent + 2))
  )
}

print.rc_function <- function(x, ...) {
  declared <- attr(x, "declared")
  arguments <- toString(setdiff(names(formals(x)), "..."))
  writeLines(c(
    wrap(sprintf(
      "%s$%s(%s)",
      kind_object(attr(x, "kind")),
      argument_name(declared$name),
      arguments
    )),
    wrap(declared$summary, 2),
    if (nzchar(declared$details)) c("", declared$details),
    "",
    unlist(lapply(declared$parameters, parameter_help))
  ))
  invisible(x)
}

as_call_text <- function(value) {
  if (is.list(value) && (!is.object(value) || inherits(value, "rc_component"))) {
    head <- "list"
    if (is.object(value)) {
      head <- paste0(kind_object(attr(value, "kind")), "$", argument_name(value$type))
      value <- unclass(value)[-1]
    }
    labels <- if (!is.null(names(value))) sprintf("%s = ", argument_name(names(value)))
    return(paste0(head, "(", toString(paste0(labels, vapply(value, as_call_text, ""))), ")"))
  }
  short <- is.language(value) || (is.atomic(value) && length(value) <= 6)
  if (short) deparse1(value) else sprintf("<%s>", class(value)[[1]])
}

print.rc_component <- function(x, ...) {
  writeLines(strwrap(as_call_text(x), width = getOption("width"), exdent = 2))
  invisible(x)
}
