#include "analysis/cluster.h"

#include "analysis/mpi/calls.h"
#include "core/constants.h"
#include "core/file.h"
#include "core/resource.h"

#include <dlfcn.h>
#include <omp.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TAG_REQUEST, TAG_PIECE, TAG_FIRST_THREAD };
/* MPI's own waiting spins, and would take a core from the solver. */
enum { FIRST_NAP = 50, ROOT_NAP = 300, LONGEST_NAP = 5000 }; /* µs */

struct Cluster {
    const MpiCalls *mpi;
    int rank, size;
    pthread_mutex_t lock; /* of a helper's calls to MPI */
    Request farewell;     /* a helper's own, or on the root the latest with a reason */
    Request *waiting;     /* on the root */
    int waiting_count, departed_count;
    void *piece;
};

static int setting(const char *name, int otherwise) {
    const char *value = getenv(name);
    return value ? (int)strtol(value, NULL, 10) : otherwise;
}

/* Open MPI's launcher, then MPICH's, then Slurm's with PMIx. */
static int launched_size(void) {
    const int slurm = getenv("PMIX_RANK") ? setting("SLURM_STEP_NUM_TASKS", 1) : 1;
    return setting("FESOLVE_MPI", 1) ? setting("OMPI_COMM_WORLD_SIZE", setting("PMI_SIZE", slurm))
                                     : 1;
}

int cluster_launched_rank(void) {
    return launched_size() > 1
               ? setting("OMPI_COMM_WORLD_RANK", setting("PMI_RANK", setting("PMIX_RANK", 0)))
               : 0;
}

static void leave(void *object) {
    Cluster *cluster = object;
    const void *piece;
    if (cluster->rank > 0) {
        cluster->farewell.is_farewell = true;
        cluster->mpi->send(&cluster->farewell, sizeof(Request), 0, TAG_REQUEST);
    }
    while (cluster->rank == 0 && cluster->departed_count < cluster->size - 1) {
        while (cluster_waiting(cluster))
            cluster_assign(cluster, -1, NULL, 0);
        cluster_receive(cluster, &piece);
    }
    cluster->mpi->finish();
    free(cluster->waiting);
    free(cluster->piece);
}

Status cluster_join(Scope *scope, Cluster **joined) {
    const char *path;
    *joined = NULL;
    if (launched_size() <= 1)
        return STATUS_OK;
    TRY(resource_program(scope, "fesolve-mpi.so", &path));
    if (!file_exists(path)) {
        scope_warn(scope, "this fesolve was built without MPI, so one rank does all the work");
        return STATUS_OK;
    }
    /* Global, because the library loads components of its own that need its symbols. */
    void *module = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    const MpiCalls *mpi = module ? dlsym(module, "FESOLVE_MPI_CALLS") : NULL;
    if (!mpi)
        return FAIL(scope, STATUS_SYSTEM, "cannot load MPI: %s", dlerror());
    Cluster *cluster;
    NEW(scope, cluster, 1);
    *cluster = (Cluster){.mpi = mpi, .lock = PTHREAD_MUTEX_INITIALIZER};
    const bool allows_threads = mpi->start(&cluster->rank, &cluster->size);
    TRY(scope_defer(scope, leave, cluster));
    if (!allows_threads)
        return FAIL(scope, STATUS_SYSTEM, "this MPI library does not allow threads");
    if (cluster->size != launched_size())
        return FAIL(
            scope, STATUS_SYSTEM,
            "the launcher belongs to another MPI library than the one that fesolve was built with");
    *joined = cluster;
    return STATUS_OK;
}

bool cluster_is_helper(const Cluster *cluster) {
    return cluster && cluster->rank > 0;
}

int cluster_size(const Cluster *cluster) {
    return cluster ? cluster->size : 1;
}

int cluster_threads(const Cluster *cluster, int asked) {
    if (asked > 0 || !cluster)
        return asked > 0 ? asked : omp_get_max_threads();
    const int neighbours = setting("OMPI_COMM_WORLD_LOCAL_SIZE", setting("MPI_LOCALNRANKS", 1));
    return max_int(1, min_int(omp_get_max_threads(),
                              (int)sysconf(_SC_NPROCESSORS_ONLN) / max_int(neighbours, 1)));
}

int cluster_ask(Cluster *cluster, Request *request, const void *piece, void *task,
                size_t task_size) {
    const MpiCalls *mpi = cluster->mpi;
    const int tag = TAG_FIRST_THREAD + request->thread;
    int index;
    request->rank = cluster->rank;
    pthread_mutex_lock(&cluster->lock);
    mpi->send(request, sizeof *request, 0, TAG_REQUEST);
    if (request->piece_size > 0)
        mpi->send(piece, request->piece_size, 0, TAG_PIECE);
    for (int nap = FIRST_NAP; mpi->probe(0, tag) < 0; nap = min_int(nap + nap / 8, LONGEST_NAP)) {
        pthread_mutex_unlock(&cluster->lock);
        usleep((useconds_t)nap);
        pthread_mutex_lock(&cluster->lock);
    }
    mpi->receive(&index, sizeof index, 0, tag);
    if (index >= 0 && task_size > 0)
        mpi->receive(task, (int)task_size, 0, tag);
    pthread_mutex_unlock(&cluster->lock);
    return index;
}

void cluster_resign(Cluster *cluster, const char *reason) {
    snprintf(cluster->farewell.message, sizeof cluster->farewell.message,
             "rank %d takes no part: %s", cluster->rank, reason);
    cluster->farewell.status = STATUS_INPUT;
}

/* A rank that cannot take a message must end the job, or its sender would wait for ever. */
static void *grow(void *block, size_t size) {
    block = realloc(block, size);
    if (!block)
        abort();
    return block;
}

const Request *cluster_receive(Cluster *cluster, const void **piece) {
    const MpiCalls *mpi = cluster->mpi;
    /* The first probe may only set a message moving. */
    int rank = mpi->probe(ANY_RANK, TAG_REQUEST);
    rank = rank < 0 ? mpi->probe(ANY_RANK, TAG_REQUEST) : rank;
    if (rank < 0) {
        usleep(ROOT_NAP);
        return NULL;
    }
    cluster->waiting =
        grow(cluster->waiting, (size_t)(cluster->waiting_count + 1) * sizeof(Request));
    Request *request = &cluster->waiting[cluster->waiting_count];
    mpi->receive(request, sizeof *request, rank, TAG_REQUEST);
    if (request->is_farewell) {
        cluster->departed_count++;
        cluster->farewell = *request;
        return NULL;
    }
    if (request->piece_size > 0) {
        cluster->piece = grow(cluster->piece, (size_t)request->piece_size);
        mpi->receive(cluster->piece, request->piece_size, rank, TAG_PIECE);
    }
    *piece = cluster->piece;
    cluster->waiting_count++;
    return request;
}

const Request *cluster_waiting(const Cluster *cluster) {
    return cluster->waiting_count > 0 ? &cluster->waiting[cluster->waiting_count - 1] : NULL;
}

void cluster_assign(Cluster *cluster, int index, const void *task, size_t task_size) {
    const Request *request = &cluster->waiting[--cluster->waiting_count];
    cluster->mpi->send(&index, sizeof index, request->rank, TAG_FIRST_THREAD + request->thread);
    if (index >= 0 && task_size > 0)
        cluster->mpi->send(task, (int)task_size, request->rank, TAG_FIRST_THREAD + request->thread);
}

const char *cluster_resignation(Cluster *cluster) {
    const bool is_new = cluster->farewell.status != STATUS_OK;
    cluster->farewell.status = STATUS_OK;
    return is_new ? cluster->farewell.message : NULL;
}
