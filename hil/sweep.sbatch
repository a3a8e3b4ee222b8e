#!/bin/sh
# One sweep as a Slurm job array. Each task makes one shard, and a last job merges them.
#
#   sbatch --array=1-20 hil/sweep.sbatch out/big config/scenarios/irmak-yahsihan.yaml --runs 100000
#
# The first argument is the folder of the results, and the rest are those of 'locospeed sweep'. Number the
# array from 1. To repeat a lost task, name it and give the count: SHARDS=20 sbatch --array=7 ...
# LOCOSPEED_JAR names the jar, which every node must be able to read, as it must the folder and the files.
#SBATCH --job-name=locospeed-sweep
#SBATCH --cpus-per-task=1
set -eu

out=$1
shift
jar=${LOCOSPEED_JAR:-target/locospeed.jar}
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}

# If this task fails, an earlier sweep's shard must not be merged in its place.
rm -f "$out/shard-$SLURM_ARRAY_TASK_ID/shard.jsonl"

if [ "$SLURM_ARRAY_TASK_ID" = "$SLURM_ARRAY_TASK_MIN" ]; then
  # It runs however the tasks end: a failed run is a result, and --merge refuses a missing shard.
  # shellcheck disable=SC2016 # The merging job expands these.
  printf '#!/bin/sh\nexec java -jar "$1" sweep --merge "$2"/shard-* --out "$2"\n' |
    sbatch --job-name=locospeed-merge --dependency="afterany:$SLURM_ARRAY_JOB_ID" /dev/stdin "$jar" "$out"
fi

exec java -XX:+UseSerialGC -jar "$jar" sweep "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$out/shard-$SLURM_ARRAY_TASK_ID"
