# Finds Java and the jars.

how_to_get_java <- paste(
  "Roughcast needs Java 17 or newer. Install it from https://adoptium.net, with",
  "`apt install default-jre-headless`, or with `conda install -c conda-forge openjdk`.",
  "If it is installed already, set JAVA_HOME to its folder."
)

java_executable <- function() {
  home <- Sys.getenv("JAVA_HOME")
  found <- Sys.which("java")
  if (nzchar(home)) {
    found <- file.path(home, "bin", c("java", "java.exe"))
  }
  found <- found[file.exists(found)]
  if (length(found) == 0) {
    place <- if (nzchar(home)) paste("in JAVA_HOME, which is", home) else "on the PATH"
    fail(paste0("There is no Java ", place, ". ", how_to_get_java), "roughcast_engine_error")
  }
  found[[1]]
}

words_of <- function(variable, separator) {
  words <- strsplit(Sys.getenv(variable), separator)[[1]]
  words[nzchar(words)]
}

# Returns the words of the command that serves requests.
serve_command <- function(settings) {
  bundle <- system.file("java", package = "roughcast", mustWork = TRUE)
  c(
    java_executable(),
    paste0("@", file.path(bundle, c("java.options", "serve.options"))),
    # Linux hands out large workspaces far more quickly in large pages.
    if (file.exists("/sys/kernel/mm/transparent_hugepage")) "-XX:+UseTransparentHugePages",
    words_of("JAVA_OPTS", "[[:space:]]+"),
    sprintf("-Xmx%s", settings$memory),
    "--module-path",
    file.path(bundle, "lib"),
    "--module",
    "dev.roughcast.runner/dev.roughcast.runner.Main",
    "serve",
    sprintf("--plugins=%s", c(words_of("ROUGHCAST_PLUGINS", .Platform$path.sep), settings$plugins))
  )
}
