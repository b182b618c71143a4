\name{rc_configure}
\alias{rc_configure}
\alias{rc_stop}
\title{Set Up or Stop the Java Process}
\description{
\code{rc_configure} changes the settings that are given, and leaves the others. \code{rc_stop} ends
the process, which frees its memory; the next call starts another. The environment variable
\env{JAVA_HOME} picks the Java.
}
\usage{
rc_configure(plugins = NULL, memory = NULL, threads = NULL, progress = NULL)
rc_stop()
}
\arguments{
\item{plugins}{Folders of plugin jars, whose components then appear beside the built-in ones. The
environment variable \env{ROUGHCAST_PLUGINS} lists more.}
\item{memory}{The most that Java may use, such as \code{"4g"}. The default is three quarters of the machine's.}
\item{threads}{The most threads that a simulation uses. The results do not depend on it.}
\item{progress}{Whether long work shows a progress bar. By default it does in an interactive session.}
}
\value{\code{rc_configure} gives the earlier settings, invisibly.}
\examples{
rc_configure(threads = 1)
rc_stop()
}
