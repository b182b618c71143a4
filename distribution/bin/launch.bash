# Sourced by the checkout's launcher and by a release's. It needs $home, which holds the plugins folder.
# JAVA_HOME picks the Java, and JAVA_OPTS adds options such as -Xmx8g.

fail() {
  echo "roughcast: $1" >&2
  exit 1
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
  fail "Java 17 or newer is needed; install it, or set JAVA_HOME"

bin=$(dirname "${BASH_SOURCE[0]}")
options=("@$bin/java.options" -Droughcast.home="$home")
# Linux hands out large workspaces far more quickly in large pages.
[[ -e /sys/kernel/mm/transparent_hugepage ]] && options+=(-XX:+UseTransparentHugePages)
main=(--module dev.roughcast.runner/dev.roughcast.runner.Main)

# Replaces the shell by Roughcast, with these arguments.
launch() {
  [[ -t 2 ]] && options+=(-Droughcast.terminal=true)
  [[ ${1:-} == serve ]] && options+=("@$bin/serve.options")
  # These end before the optimising compiler pays.
  [[ ${1:---help} =~ ^(list|describe|schema|completion|new-plugin|--help|--version)$ ]] && options+=(-XX:TieredStopAtLevel=1)
  # --memory bounds the heap too, though Java needs 192 MB for itself and a picture.
  if [[ " $* " =~ \ --memory[=\ ]([0-9]{1,7})(\.([0-9]))?[0-9]*([mMgG]) ]]; then
    local tenths=$((10#${BASH_REMATCH[1]}${BASH_REMATCH[3]:-0})) megabytes
    [[ ${BASH_REMATCH[4]} == [gG] ]] && megabytes=$((tenths * 1024 / 10)) || megabytes=$((tenths / 10))
    options+=("-Xmx$((megabytes > 192 ? megabytes : 192))m" "-Xmn$((megabytes > 900 ? 64 : 16))m")
  fi
  read -r -a extra <<<"${JAVA_OPTS:-}"
  exec "$java" "${options[@]}" ${extra[@]+"${extra[@]}"} "${main[@]}" "$@"
}
