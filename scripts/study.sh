#!/bin/bash
# Repeats the study of Lamothe, Rachelson, Haït, Baudoin and Dupé: makes the five data sets, solves them, and plots the results.
#
#   scripts/study.sh tiny|small|medium|paper FOLDER [flags for fastdufp batch, such as --jobs 8 or --shard 2/16]
#
# The same command again resumes. These variables change what it does:
#   FASTDUFP    the program, when it is not on the PATH
#   SOLVERS     the solvers, between commas; default: those of the paper's figures, and auto
#   TIME_LIMIT  seconds for one run of a solver of the paper; default: by scale
#   AUTO_LIMIT  seconds for one run of auto, which uses all that it is given; default: by scale
#   PUBLISHED   the authors' table of results, to draw beside ours
set -euo pipefail

case "${1:-}:${2:+folder}" in
    tiny:folder) repetitions=3 limit=10 auto_limit=0.2 easy=12,20 hard=6,12 random=12,20 size=1,5 period=10,20 ;;
    small:folder) repetitions=3 limit=30 auto_limit=1 easy=12-30 hard=6-30 random=12,30,56 size=1,10,100 period=10,30,100 ;;
    medium:folder) repetitions=5 limit=600 auto_limit=5 easy=12-56 hard=6-56 random=12-110 size=1-200 period=10,20,40,70,100 ;;
    paper:folder) repetitions=10 limit=10800 auto_limit=10 easy=12-156 hard=6-90 random=12-182 size=1-1000 period=10-100 ;;
    *)
        echo "usage: $0 tiny|small|medium|paper FOLDER [flags for fastdufp batch]" >&2
        exit 2
        ;;
esac

fastdufp=${FASTDUFP:-fastdufp}
solvers=${SOLVERS:-auto,srr-arc-node,srr-arc-path,srr-restricted,bb-restricted-short,bb-restricted-long,srr-path-sequence,srr-path-sequence-restricted}
instances=$2/instances-$1
results=$2/results-$1
page=$2/study-$1.html
shift 2

for dataset in "grid-easy:$easy" "grid-hard:$hard" "random-connected:$random" "commodity-size:$size" "period-scaling:$period"; do
    "$fastdufp" generate dataset "${dataset%:*}" --values "${dataset#*:}" --repetitions "$repetitions" -o "$instances"
done

# A failed run is a row of the results, and no reason to go without the plots.
status=0
for solver in ${solvers//,/ }; do
    [[ $solver == auto ]] && seconds=${AUTO_LIMIT:-$auto_limit} || seconds=${TIME_LIMIT:-$limit}
    "$fastdufp" batch "$instances" --solver "$solver" --time-limit "$seconds" -o "$results" "$@" || status=$?
    ((status <= 1)) || exit "$status"
done

"$fastdufp" compare "$results" --solver "$solvers" ${PUBLISHED:+--published "$PUBLISHED"} -o "$page"
exit "$status"
