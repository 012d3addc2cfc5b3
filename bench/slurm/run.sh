#!/bin/bash
# Starts a one-node Slurm on loopback, runs scripts/batch.sbatch on it, and stops it again. Does the same batch with GNU parallel.
# Fails unless both give the rows of one unsharded run.
#
#   apt-get install slurm-wlm munge parallel
#   dotnet build src/FastDufp.Cli -c Release
#   sudo bench/slurm/run.sh
#
# All state, the MUNGE key too, lives in a temporary folder, so a Slurm that the machine already has is left alone.
set -euo pipefail

# Slurm listens on the address of the host's name, so the script runs under a private name that means loopback.
if [[ $(hostname) != localhost ]]; then
    exec unshare --uts bash -c 'hostname localhost && exec bash "$0"' "$0"
fi

root=$(cd "$(dirname "$0")/../.." && pwd)
export FASTDUFP=${FASTDUFP:-$root/src/FastDufp.Cli/bin/Release/net10.0/FastDufp.Cli}
shards=4
work=$(mktemp -d)
daemons=()

stop() {
    local status=$?
    ((status == 0)) || tail -n 15 "$work"/*.log >&2 || true
    for pid in "${daemons[@]}"; do
        kill "$pid" 2>/dev/null && wait "$pid" || true
    done
    rm -rf "$work"
}
trap stop EXIT

start() {
    "$@" >"$work/$1.log" 2>&1 &
    daemons=("$!" "${daemons[@]}")
}

await() {
    for _ in {1..60}; do
        "$@" && return
        sleep 0.5
    done
    echo "error: gave up waiting for: $*" >&2
    return 1
}

is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }

# Every column but the seconds.
rows_of() {
  awk -F, -v OFS=, '
    NR == 1 { for (i = 1; i <= NF; i++) if ($i == "seconds") column = i }
    { $column = ""; print }' "$1/results.csv"
}

cd "$work"
chmod 755 .
mkdir state spool
export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=fastdufp
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
CONF

mungekey --create --keyfile="$work/munge.key"
start munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munged.pid" --seed-file="$work/munged.seed"
await test -S munge.socket
start slurmctld -D
start slurmd -D -N localhost
await is_idle
echo "$(sinfo --version) listens on $(ss -Hltn 'sport = :16817 or sport = :16818' | awk '{ print $4 }' | sort | xargs)"

"$FASTDUFP" generate dataset grid-hard random-connected --values 6-20 --repetitions 2 -o instances
batch=(instances --seed 0,1 --work-limit 20)
"$FASTDUFP" batch "${batch[@]}" --jobs 1 -o whole 2>whole.log

timeout 300 sbatch --wait --array=1-$shards "$root/scripts/batch.sbatch" "${batch[@]}" -o slurm
grep '^Jobs' fastdufp-*.log
diff <(rows_of whole) <(rows_of slurm)
echo "Slurm: $shards shards gave the $(($(wc -l <slurm/results.csv) - 1)) rows of the unsharded run"

# Repeated tasks find their own jobs done, and no others.
jobs_of() { grep -ho '^Jobs *[0-9]* jobs' "$@"; }
for array in 3 1-4:3; do
    timeout 300 sbatch --wait --array=$array --output=again-%a.log "$root/scripts/batch.sbatch" \
        --shards $shards "${batch[@]}" -o slurm
done
for task in 1 3 4; do
    diff <(jobs_of fastdufp-*_$task.log) <(jobs_of again-$task.log)
    grep -q ' 0 solved' again-$task.log
done
echo "Slurm: repeated tasks kept their shards"

seq $shards | parallel "$FASTDUFP" batch "${batch[@]}" --jobs 1 --shard {}/$shards -o parallel >parallel.log 2>&1
diff <(rows_of whole) <(rows_of parallel)
echo "GNU parallel: $shards shards gave the same rows"
