#!/bin/bash
# Runs `fastdufp batch` as a Slurm job array, one shard a task. Arguments go to the batch:
#
#   sbatch --array=1-16 --time=08:00:00 scripts/batch.sbatch instances --solver auto --seed 0-9 -o results
#
# To repeat some tasks, add --shards with the count, or with the whole array if that did not start at 1:
#
#   sbatch --array=7,12 scripts/batch.sbatch --shards 16 instances --solver auto --seed 0-9 -o results
#   sbatch --array=0 scripts/batch.sbatch --shards 0-15 instances --solver auto --seed 0-9 -o results
#
# The instances and the output folder must be on a file system that all nodes share. Submit again to resume.
# FASTDUFP names the program when it is not on the PATH.
#SBATCH --job-name=fastdufp
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --output=fastdufp-%A_%a.log
#SBATCH --requeue
set -euo pipefail

fail() {
    echo "error: $1" >&2
    exit 2
}

task=${SLURM_ARRAY_TASK_ID:?submit this script with sbatch --array=1-N}
lowest=$SLURM_ARRAY_TASK_MIN highest=$SLURM_ARRAY_TASK_MAX

arguments=()
unset shards
while (($#)) && [[ $1 != -- ]]; do
    case $1 in
        --shards) shards=${2:-}; (($# == 1)) || shift ;;
        --shards=*) shards=${1#*=} ;;
        --shard | --shard=*) fail "each task is its own --shard; to state their count, give --shards N" ;;
        *) arguments+=("$1") ;;
    esac
    shift
done

if [[ -z ${shards+stated} ]]; then
    # Any other array is likely to be a part of a larger one, whose size Slurm does not tell.
    ((lowest <= 1 && highest > lowest && highest - lowest + 1 == SLURM_ARRAY_TASK_COUNT)) ||
        fail "unless --array is a whole range from 0 or 1, state the count of shards, as in --shards 16"
    first=$lowest last=$highest
else
    [[ $shards =~ ^(([0-9]+)-)?([0-9]+)$ ]] ||
        fail "--shards must be a count such as 16, or the whole array such as 0-15, but is \"$shards\""
    first=$((10#${BASH_REMATCH[2]:-1})) last=$((10#${BASH_REMATCH[3]}))
    ((first <= lowest && highest <= last)) ||
        fail "--shards $shards means tasks $first to $last, but --array has tasks from $lowest to $highest"
fi

# Where Slurm does not confine a task to its cores, the batch would start a job on every core of the node.
export DOTNET_PROCESSOR_COUNT=${SLURM_CPUS_PER_TASK:-1}
exec "${FASTDUFP:-fastdufp}" batch "${arguments[@]}" --shard "$((task - first + 1))/$((last - first + 1))" "$@"
