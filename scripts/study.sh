#!/bin/bash
# Repeats the study of Lamothe, Rachelson, Haït, Baudoin and Dupé: makes the five data sets, solves them, and plots the results.
# The paper's solvers run as published.
#
#   scripts/study.sh tiny|small|medium|paper FOLDER [flags for fastdufp batch, such as --jobs 8 or --shard 2/16]
#
# The same command again resumes. Limits count work, in units of roughly a millisecond, so that plans and time-outs do not depend on the load.
# These variables change what it does:
#   FASTDUFP    the program, when it is not on the PATH
#   SOLVERS     the solvers, between commas; default: those of the paper's figures, and auto
#   WORK_LIMIT  for one run of a solver of the paper; default: by scale
#   AUTO_LIMIT  for one run of auto, which uses all that it is given; default: by scale
#   PUBLISHED   the authors' table of results, to draw beside ours
set -euo pipefail

# The two small scales save time on a smaller graph for period scaling, and by giving bb-restricted-long only the smallest grids.
case "${1:-}:${2:+folder}" in
    tiny:folder)
        repetitions=3 limit=30000 auto_limit=200 period_nodes=12 long_prefix=hard-6-
        easy=12,20 hard=6,12 random=12,20 size=1,5 period=10,20 ;;
    small:folder)
        repetitions=3 limit=30000 auto_limit=1000 period_nodes=20 long_prefix=hard-6-
        easy=12-30 hard=6-30 random=12,30,56 size=1,10,50 period=10,20,50,100 ;;
    medium:folder)
        repetitions=5 limit=600000 auto_limit=5000 period_nodes='' long_prefix=''
        easy=12-56 hard=6-56 random=12-110 size=1-200 period=10,20,40,70,100 ;;
    paper:folder)
        repetitions=10 limit=10800000 auto_limit=10000 period_nodes='' long_prefix=''
        easy=12-156 hard=6-90 random=12-182 size=1-1000 period=10-100 ;;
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

generate_dataset() {
    "$fastdufp" generate dataset "$1" --values "$2" --repetitions "$repetitions" -o "$instances"
}

generate_dataset grid-easy "$easy"
generate_dataset grid-hard "$hard"
generate_dataset random-connected "$random"
generate_dataset commodity-size "$size"
if [[ -z $period_nodes ]]; then
    generate_dataset period-scaling "$period"
else
    # A repetition keeps its seed at every horizon, so that a curve follows the same initial networks.
    for steps in ${period//,/ }; do
        for ((seed = 0; seed < repetitions; seed++)); do
            "$fastdufp" generate random --nodes "$period_nodes" --steps "$steps" --seed "$seed" -o "$instances/period-$steps-$seed.json.gz"
        done
    done
fi

# A failed run is a row of the results, and no reason to go without the plots.
status=0
for solver in ${solvers//,/ }; do
    [[ $solver == auto ]] && work=${AUTO_LIMIT:-$auto_limit} || work=${WORK_LIMIT:-$limit}
    [[ $solver == bb-restricted-long ]] && prefix=$long_prefix || prefix=''
    [[ $solver == auto || $solver == exact ]] && form='' || form=--as-published
    "$fastdufp" batch "$instances/$prefix"*.json.gz --solver "$solver" $form --work-limit "$work" -o "$results" "$@" || status=$?
    ((status <= 1)) || exit "$status"
done

# One shard may have no row of some solver, and its plots would be partial anyway.
if [[ " $*" == *" --shard"* ]]; then
    echo "When all shards have ended, the same command without --shard draws the plots."
else
    "$fastdufp" compare "$results" --solver "$solvers" ${PUBLISHED:+--published "$PUBLISHED"} -o "$page"
fi
exit "$status"
