#!/bin/bash
# A scan as a Slurm job array: sbatch slurm-array.sh
# Each element does one shard on its own cores, and the last to end writes the results. Submit it
# again to resume. The array must count from 0 without gaps, and the folder be shared by all nodes.
#SBATCH --job-name=sweeny
#SBATCH --array=0-15
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --mem-per-cpu=2G
#SBATCH --time=12:00:00
set -eu

# The time limit leaves ten minutes for saving. With exec, Slurm's SIGTERM reaches sweeny.
exec sweeny exponents --q 0.5,1,2,3 --sizes 16,32,64,128,256,512 --sweeps 1e7 --replicas 32 \
    --out scan --time-limit 710m --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"
