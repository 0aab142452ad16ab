/* The ranks of an MPI job. Each runs the same command and loads the same inputs. Rank 0, the root,
 * hands out pieces of work and keeps the results. Each thread of the others, the helpers, asks for
 * a piece, and delivers it with its next request. A NULL cluster is a plain run. */
#pragma once

#include "core/scope.h"

#include <stdint.h>

typedef struct Cluster Cluster;

/* The rank that a launcher gave this process, or 0. It does not start MPI. */
int cluster_launched_rank(void);
/* Gives NULL unless a launcher started several ranks. The cluster is left when the scope closes;
 * the root then dismisses the helpers, and waits for them. */
Status cluster_join(Scope *scope, Cluster **joined);

bool cluster_is_helper(const Cluster *cluster);
int cluster_size(const Cluster *cluster);
/* `asked` if it is not 0; otherwise this process's share of the cores. */
int cluster_threads(const Cluster *cluster, int asked);

typedef struct {
    uint64_t fingerprint; /* of the helper's inputs */
    int rank, thread;
    int index; /* of the piece that comes with it, or -1 */
    int piece_size;
    Status status;
    bool is_farewell; /* the whole rank is leaving */
    char message[512];
} Request;

/* On a helper. It waits for the next index and its task; -1 is a dismissal. Calls may overlap. */
int cluster_ask(Cluster *cluster, Request *request, const void *piece, void *task,
                size_t task_size);
/* Tells the root why this helper cannot take part. */
void cluster_resign(Cluster *cluster, const char *reason);

/* The rest are for one thread of the root. This one waits briefly, and gives NULL if no request
 * came. `piece` is valid until the next call. The thread that asked then waits for work. */
const Request *cluster_receive(Cluster *cluster, const void **piece);
/* A thread that is waiting for work, or NULL. cluster_assign answers it. */
const Request *cluster_waiting(const Cluster *cluster);
void cluster_assign(Cluster *cluster, int index, const void *task, size_t task_size);
/* The next reason that a helper gave for resigning, once each; or NULL. */
const char *cluster_resignation(Cluster *cluster);
