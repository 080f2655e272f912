#!/bin/sh
# Records what release 0.3.0 does. Usage: sh record.sh CHECKOUT, where CHECKOUT is that release, built.
set -eu
home=$1/cli/target/home
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$(dirname "$0")"
mkdir -p jars
cp "$home/lib/model-0.3.0.jar" "$home/lib/proto-0.3.0.jar" jars

set -f
while read -r name example words; do
  mkdir -p "cases/$name" "$(dirname "examples/$example")"
  cp "$1/examples/$example" "examples/$example"
  # shellcheck disable=SC2086 # It is split into its words.
  sh "$home/bin/holdoff" simulate "examples/$example" $words --runs 20 --trace --out "$scratch/$name"
  cp "$scratch/$name/scenario.yaml" "$scratch/$name/summary.json" "cases/$name"
  (cd "$scratch/$name" && find . -name trace.csv -o -name moments.csv | sort | xargs sha256sum) >"cases/$name/tables.sha256"
done <cases.txt
