# shellcheck shell=sh
# Java opens a file whose name is not ASCII only in a locale that has those characters. It falls back to the plain C
# locale if any of the locales named in LANG and LC_* is not installed, which is when `locale` adds a complaint.
case $(locale charmap 2>&1) in
  '' | *' '* | ANSI_X3.4-1968 | *ASCII)
    LC_ALL=$(locale -a 2>/dev/null | LC_ALL=C grep -i -E '^(C|en_US)\.utf-?8$' | head -n 1)
    export LC_ALL="${LC_ALL:-C.UTF-8}"
    ;;
esac
