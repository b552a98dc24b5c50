#!/bin/bash
# Runs one shard of a simulation for each task of a job array. The arguments go to `simulate`.
#
#   sbatch --array=0-15 slurm.sbatch --tx 2,4 --snr 20:2:36 --precision 0.01
#   ppm-stc merge shard-*.json --out result.json
#
# To run some of those tasks again, submit them alone. If no shard has left a file, also say how many
# there are in all:
#
#   sbatch --array=3,7 slurm.sbatch --tx 2,4 --snr 20:2:36 --precision 0.01
#   SHARDS=16 sbatch --array=3,7 slurm.sbatch --tx 2,4 --snr 20:2:36 --precision 0.01
#
#SBATCH --job-name=ppm-stc
#SBATCH --cpus-per-task=1
#SBATCH --output=shard-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue

# `exec` lets Slurm's SIGTERM reach the run, which then saves itself. `--resume` picks it up.
exec ppm-stc simulate "$@" ${SHARDS:+--shard "$SLURM_ARRAY_TASK_ID/$SHARDS"} \
  --out 'shard-%a.json' --resume
