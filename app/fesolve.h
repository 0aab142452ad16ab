/* libfesolve: solves a case, as `fesolve MODEL` does, and reads its result.
 *
 * All state is in the job. The library never prints or exits. One thread at a time may use a job,
 * and different jobs may run at once. Values are SI, and angles are mechanical degrees. */
#ifndef FESOLVE_H
#define FESOLVE_H

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define FESOLVE_API __attribute__((visibility("default")))
#else
#define FESOLVE_API
#endif

/* Up to FESOLVE_SYSTEM, these are the command line's exit statuses. */
typedef enum {
    FESOLVE_OK = 0,
    FESOLVE_MISSED = 1,   /* there is a result, but less accurate than mesh.accuracy asked */
    FESOLVE_INPUT = 2,    /* bad input, or a call out of order */
    FESOLVE_DIVERGED = 3, /* no convergence */
    FESOLVE_SYSTEM = 4,   /* I/O or memory */
    FESOLVE_CANCELLED = 5
} fesolve_status;

typedef struct fesolve_job fesolve_job;

FESOLVE_API const char *fesolve_version(void);

/* NULL when memory is out. */
FESOLVE_API fesolve_job *fesolve_create(void);
/* Frees the job and all that it has handed out. Accepts NULL. */
FESOLVE_API void fesolve_free(fesolve_job *job);
/* Why the latest call that returns a status did not give FESOLVE_OK; otherwise "". */
FESOLVE_API const char *fesolve_message(const fesolve_job *job);

/* Reads a case file, a .geo or .msh with its case, a FEMM model, or a bundled machine by name. It
 * replaces the job's earlier case and result. The files that a case names are read by each run, so
 * give an absolute path if the current folder may change. */
FESOLVE_API fesolve_status fesolve_load(fesolve_job *job, const char *model);
/* Changes the case as --set does, as in "parameters.gap=0.5". fesolve_run checks the value. */
FESOLVE_API fesolve_status fesolve_set(fesolve_job *job, const char *assignment);

/* Any of these may be NULL. They are called during fesolve_load and fesolve_run, perhaps from other
 * threads, but never two at once. They must not call the library with this job. */
typedef void (*fesolve_progress)(void *user, int done, int total);
typedef int (*fesolve_cancel)(void *user); /* returns nonzero to stop the run */
typedef void (*fesolve_notice)(void *user, int is_warning, const char *message);
FESOLVE_API void fesolve_set_callbacks(fesolve_job *job, fesolve_progress progress,
                                       fesolve_cancel cancel, fesolve_notice notice, void *user);

enum { FESOLVE_RESUME = 1 /* continue an interrupted run of the same output */ };
/* Meshes and solves. `output` is the result file, or NULL to keep none. `threads` is 0 for every
 * core. `flags` is 0 or FESOLVE_RESUME. */
FESOLVE_API fesolve_status fesolve_run(fesolve_job *job, const char *output, int threads,
                                       int flags);

/* The rest read the latest run. What they hand out lasts until the next load, run or free. */

typedef enum { FESOLVE_TEXT, FESOLVE_JSON } fesolve_format;
/* What the command line prints; "" when there is no result. */
FESOLVE_API const char *fesolve_summary(const fesolve_job *job, fesolve_format format);

typedef struct {
    const double *values; /* the last index runs fastest */
    int rank;
    int shape[4];
} fesolve_array;
/* Any numeric dataset of the result file, such as "/sweep/torque", read from it now. */
FESOLVE_API fesolve_status fesolve_read(fesolve_job *job, const char *path, fesolve_array *array);
/* A dataset of names, such as "/sweep/phase". */
FESOLVE_API fesolve_status fesolve_read_names(fesolve_job *job, const char *path,
                                              const char *const **names, int *count);

#ifdef __cplusplus
}
#endif
#endif
