/* Shares a list of pieces of work among threads, and among the ranks of a cluster. Each worker gets
 * a run of neighbours in the list, and takes more as it comes free. */
#pragma once

#include "analysis/cluster.h"

/* One thread's means. Its scope is a root of its own, whose notices are dropped. */
typedef struct {
    Scope *scope;
    void *state; /* for the job's `start` to set */
    int index;
    void *task, *piece;
} Worker;

typedef struct {
    int count;
    const bool *skip; /* pieces to leave out, or NULL */
    int threads;      /* 0 for every core */
    Cluster *cluster;
    uint64_t fingerprint; /* a helper whose own is different takes no part */
    /* Progress is shown as a part of `total`, after `done` earlier pieces. A total of 0 shows none,
     * but the job can still be cancelled. */
    int done, total;
    const void *tasks; /* task_size bytes for each piece that helpers could not know, or NULL */
    size_t task_size, piece_size;
    /* These two run on the worker's thread, and calls overlap. */
    Status (*start)(void *user, Worker *worker);
    Status (*work)(void *user, Worker *worker);
    /* Takes each finished piece, in any order. Calls never overlap. */
    Status (*receive)(Scope *scope, void *user, int index, const void *piece);
    void *user;
} TeamJob;

/* STATUS_DIVERGED from a piece does not stop the rest, and is returned at the end. A helper works
 * on every job that the root runs from now on, and then returns STATUS_CANCELLED. */
Status team_run(Scope *scope, const TeamJob *job);
