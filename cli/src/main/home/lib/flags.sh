# shellcheck shell=sh
# Chooses the JVM's flags. The JVM reads JAVA_TOOL_OPTIONS before its command line, so a flag of ours would override the
# user's, and it refuses to start with two collectors. So ours are left out wherever the user has made a choice.

# Prints a word on each line. Quotes keep spaces in a word, and nothing is expanded.
words() {
  [ -z "$1" ] || printf '%s\n' "$1" | sed 's/\\/\\\\/g' | xargs printf '%s\n' 2>/dev/null
}

# Prints the options in the files that these words name.
included() {
  printf '%s\n' "$1" | while IFS= read -r word; do
    case $word in
      @*) file=${word#@} ;;
      -XX:VMOptionsFile=* | -XX:Flags=*) file=${word#*=} ;;
      *) continue ;;
    esac
    [ ! -f "$file" ] || sed 's/#.*//' <"$file" | tr -d "\"'" | tr -s ' \t\r' '[\n*]'
  done
}

newline='
'
own=$(words "${HOLDOFF_OPTS:-}") || { echo "holdoff: HOLDOFF_OPTS has a quote that is not closed" >&2; exit 2; }
# The JVM itself reports what is wrong in these.
inherited=$(words "${JAVA_TOOL_OPTIONS:-}"; words "${JDK_JAVA_OPTIONS:-}") || true
chosen=$inherited$newline$own$newline$(words "${_JAVA_OPTIONS:-}" || true)
case $chosen in *@* | *File=* | *Flags=*) chosen=$chosen$newline$(included "$chosen") ;; esac

# Returns whether any of these texts is part of an option of the user's.
chose() {
  for text; do
    case $chosen$newline in *"$text"*) return 0 ;; esac
  done
  return 1
}

chose_collector() {
  chose +UseG1GC +UseParallelGC +UseZGC +UseShenandoahGC +UseEpsilonGC +AggressiveHeap -UseSerialGC
}

chose_heap() {
  chose -Xmx -Xms -Xmn MaxHeapSize= MinHeapSize= InitialHeapSize= NewSize= NewRatio= InitialRAM MaxRAM= +AggressiveHeap
}

# Returns whether a flag of ours gives way to the user's options.
gives_way() {
  case $1 in
    -XX:+UnlockDiagnosticVMOptions) return 1 ;; # Ours need it, and come before the user's.
    -XX:+UseSerialGC) chose_collector && return ;;
    -Xms* | -XX:+AlwaysPreTouch) chose_heap && return ;;
    -Xmn*) { chose_collector || chose_heap; } && return ;;
    -XX:MaxTenuringThreshold=*) { chose_collector || chose TenuringThreshold= Tenure; } && return ;;
    -XX:MaxRAMPercentage=*) chose MaxRAMFraction= && return ;;
    -XX:TieredStopAtLevel=*) chose TieredCompilation CompilationMode= && return ;;
    -XX:SharedArchiveFile=*) chose -Xshare: ArchiveClassesAtExit= -XX:AOT && return ;;
    -Dsun.misc.unsafe.memory.access=*) chose unsafe-memory-access= && return ;;
  esac
  case $1 in
    -XX:[+-]*) chose "${1#-XX:?}$newline" ;;
    -XX:*=* | -D*=*) name=${1#-XX:} && chose "${name%%=*}=" ;;
    *) return 1 ;;
  esac
}

# Prints a flag on each line: ours from these files, and then the user's.
flags() {
  for file; do
    while IFS= read -r flag || [ -n "$flag" ]; do
      case $flag in -*) gives_way "$flag" || printf '%s\n' "$flag" ;; esac
    done <"$file"
  done
  # Ours set up the log afresh, so what the user asked to have logged is asked for again.
  if chose -Xlog -verbose; then printf '%s\n' "$inherited" | grep -E '^-(Xlog:|Xlog$|verbose)' || true; fi
  printf '%s\n' "$own"
}
