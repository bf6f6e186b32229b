# shellcheck shell=bash disable=SC2034 # What the checks of the launcher and the archive share.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "FAILED at line $LINENO of $0: $BASH_COMMAND" >&2' ERR

check() {
  echo "check: $1"
}

# refused WORDS COMMAND...: the command exits 2, says the words on standard error, and prints no result.
refused() {
  local words=$1 status=0
  shift
  "$@" >"$scratch/refused.out" 2>"$scratch/refused.err" || status=$?
  if [[ $status != 2 || -s $scratch/refused.out ]] || ! grep -qF "$words" "$scratch/refused.err"; then
    echo "Expected exit status 2 and '$words', but got $status and:" >&2
    cat "$scratch/refused.out" "$scratch/refused.err" >&2
    return 1
  fi
}
