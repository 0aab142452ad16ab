#include "analysis/mpi/calls.h"

#include <mpi.h>
#include <stddef.h>

static bool start(int *rank, int *size) {
    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, rank);
    MPI_Comm_size(MPI_COMM_WORLD, size);
    return provided >= MPI_THREAD_SERIALIZED;
}

static void send_bytes(const void *bytes, int size, int rank, int tag) {
    MPI_Send(bytes, size, MPI_BYTE, rank, tag, MPI_COMM_WORLD);
}

static void receive_bytes(void *bytes, int size, int rank, int tag) {
    MPI_Recv(bytes, size, MPI_BYTE, rank, tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

static int probe(int rank, int tag) {
    int has_arrived;
    MPI_Status status;
    MPI_Iprobe(rank == ANY_RANK ? MPI_ANY_SOURCE : rank, tag, MPI_COMM_WORLD, &has_arrived,
               &status);
    return has_arrived ? status.MPI_SOURCE : -1;
}

static void finish(void) {
    MPI_Finalize();
}

const MpiCalls FESOLVE_MPI_CALLS = {start, send_bytes, receive_bytes, probe, finish};
