# Builds the engine's jars into inst/java. It needs Maven, a JDK, and the whole clone around it.
# Installing from a clone runs it, and so do pkgbuild and pak. Run it yourself before R CMD build.

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
package <- normalizePath(dirname(gsub("~+~", " ", c(script, ".")[1], fixed = TRUE)))
java <- file.path(package, "inst", "java")
build_folder <- "target/client"

if (!nzchar(Sys.which("mvn"))) {
  stop("building Roughcast needs Maven and a JDK, 17 or newer; install them, or a built package")
}
setwd(dirname(package))
status <- system2(
  Sys.which("mvn"),
  c(
    "--batch-mode",
    "--quiet",
    "-Dunchecked",
    "-Dmaven.test.skip",
    paste0("-Dbuild.folder=", build_folder),
    "--projects",
    "runner",
    "--also-make",
    "package"
  )
)
if (status != 0) {
  stop("Maven could not build the engine; its messages are above")
}
built <- file.path("runner", build_folder)
jars <- Sys.glob(file.path(built, c("lib/*.jar", "roughcast-runner-*.jar")))
others <- file.path("distribution", c("bin/java.options", "bin/serve.options", "EPSG-NOTICE.md"))
unlink(java, recursive = TRUE)
dir.create(file.path(java, "lib"), recursive = TRUE)
stopifnot(file.copy(jars, file.path(java, "lib")), file.copy(others, java, copy.mode = FALSE))
