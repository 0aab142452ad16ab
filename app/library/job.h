/* What the command line needs of a job beyond the public header. */
#pragma once

#include "analysis/cluster.h"
#include "app/fesolve.h"

/* Spreads the job's runs over the cluster's ranks. */
void job_use_cluster(fesolve_job *job, Cluster *cluster);
