#!/bin/bash
# A study on a Slurm cluster:   sbatch slurm.sbatch STUDY DIR
# STUDY, its instances, DIR and evopipe must be on a file system that all nodes share. If the job runs out of time
# or loses a node, submit it again: it makes only the runs that are missing.
#SBATCH --job-name=evopipe
#SBATCH --ntasks=64
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
#SBATCH --signal=TERM@120
#SBATCH --requeue
set -euo pipefail

study=${1:?usage: sbatch slurm.sbatch STUDY DIR}
out=${2:?usage: sbatch slurm.sbatch STUDY DIR}

# Load the MPI module that evopipe was built with here. `srun --mpi=list` shows what may stand for pmix.
srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK" --kill-on-bad-exit \
  evopipe study "$study" --out "$out" --mpi --threads "$SLURM_CPUS_PER_TASK"
