#!/bin/sh
# Fuzzes the parsers under ASan and UBSan for SECONDS, after an ordinary build. The named folders of frontend/
# are compiled again with clang's coverage; the rest comes from the ordinary build.
#   tests/fuzz/run.sh SECONDS [FOLDER...]
set -eu
cd "$(dirname "$0")/../.."
seconds=$1
shift
[ $# -gt 0 ] || set -- syntax paths oql rules catalogs import translate
out=build/fuzz
mkdir -p $out/corpus

seed() {
  letter=$1
  shift
  for file; do
    { printf %s "$letter"; cat "$file"; } >"$out/corpus/$(echo "$file" | tr / -)"
  done
}
seed o corpora/*/queries/*.oql
seed p corpora/*/queries/*.path
seed r corpora/*/queries/*.rules
seed c corpora/*/*.catalog
seed D tests/frontend/schemas/modules/text.mod
seed X tests/frontend/schemas/open.xsd tests/frontend/schemas/modules/*.xsd
seed O tests/frontend/schemas/*.odl

for folder; do printf '#include "%s"\n' "frontend/$folder"/*.cpp; done >$out/unit.cpp
printf '#include "%s"\n' frontend/*.cpp tests/fuzz/parsers.cpp >>$out/unit.cpp
clang++ -std=c++20 -gline-tables-only -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
  -I. -I/usr/include/libxml2 $out/unit.cpp build/frontend/*.a build/model/*.a -lxml2 -lfmt -o $out/parsers
# Unoptimised and instrumented, a level of nesting takes several times its usual stack.
prlimit --stack=268435456 $out/parsers -max_total_time="$seconds" -max_len=1500 -artifact_prefix=$out/ $out/corpus
