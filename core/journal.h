/* Keeps a job's finished pieces on disk as they come, because an HDF5 file that is being written
 * does not survive a kill. It is the file OUTPUT.partial: a header, then a slot for each piece
 * with its own checksum, so a torn or missing piece is simply done again. It also locks the output
 * against a second run. */
#pragma once

#include "core/scope.h"

#include <stdint.h>

typedef struct Journal Journal;

typedef struct {
    const char *output;
    uint64_t fingerprint; /* of everything that the pieces depend on */
    int piece_count;
    size_t piece_size; /* bytes */
    bool resume;       /* keeps the pieces of an earlier run, and refuses if its inputs differed */
} JournalPlan;

/* When the scope closes, the file stays only if it holds pieces and the job failed. */
Status journal_open(Scope *scope, const JournalPlan *plan, Journal **opened);
/* For each piece, whether it is kept. */
const bool *journal_finished(const Journal *journal);
int journal_finished_count(const Journal *journal);
Status journal_put(Journal *journal, int index, const void *piece);
Status journal_get(Journal *journal, int index, void *piece);
/* With STATUS_OK the output is committed, and the pieces are dropped. Otherwise it adds to the
 * message how many `pieces`, such as "positions", are kept. */
void journal_conclude(Journal *journal, Status status, const char *pieces);

/* Folds bytes into a fingerprint that starts as 0. It detects accidents, not forgery. */
uint64_t fingerprint_add(uint64_t fingerprint, const void *bytes, size_t size);
