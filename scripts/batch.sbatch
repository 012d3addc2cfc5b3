#!/bin/bash
# Runs `fastdufp batch` as a Slurm job array, one shard a task. Arguments go to the batch:
#
#   sbatch --array=1-16 --time=08:00:00 scripts/batch.sbatch instances --solver auto --seed 0-9 -o results
#
# The instances and the output folder must be on a file system that all nodes share. Submit again to resume.
# FASTDUFP names the program when it is not on the PATH.
#SBATCH --job-name=fastdufp
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --output=fastdufp-%A_%a.log
#SBATCH --requeue
set -euo pipefail

task=${SLURM_ARRAY_TASK_ID:?submit this script with sbatch --array=1-N}
if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != SLURM_ARRAY_TASK_COUNT)); then
    echo "error: --array must be one range without gaps, such as 1-16" >&2
    exit 2
fi

# Where Slurm does not confine a task to its cores, the batch would start a job on every core of the node.
export DOTNET_PROCESSOR_COUNT=${SLURM_CPUS_PER_TASK:-1}
exec "${FASTDUFP:-fastdufp}" batch "$@" --shard "$((task - SLURM_ARRAY_TASK_MIN + 1))/$SLURM_ARRAY_TASK_COUNT"
