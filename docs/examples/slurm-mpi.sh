#!/bin/bash
# A scan as one MPI job under Slurm: sbatch slurm-mpi.sh
# Each rank is one worker. Submit it again to resume, with any number of ranks. Build sweeny-mpi
# with the cluster's MPI (make mpi), and put it on PATH. The folder must be shared by all nodes.
#SBATCH --job-name=sweeny
#SBATCH --ntasks=128
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
#SBATCH --time=12:00:00
set -eu

# The time limit leaves ten minutes for saving. Some sites want srun in place of mpiexec.
exec mpiexec -n "$SLURM_NTASKS" sweeny-mpi exponents --q 0.5,1,2,3 \
    --sizes 16,32,64,128,256,512 --sweeps 1e7 --replicas 32 --out scan --time-limit 710m
