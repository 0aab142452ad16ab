#include "core/journal.h"

#include "core/file.h"
#include "core/text.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

typedef struct {
    char magic[16];
    uint64_t fingerprint, piece_count, piece_size;
} Header;

struct Journal {
    Scope *scope;
    const char *path;
    Header header;
    int descriptor, finished_count;
    bool *finished;
    bool is_ours; /* locked, and started or resumed by this run */
};

uint64_t fingerprint_add(uint64_t fingerprint, const void *bytes, size_t size) {
    fingerprint += size + 1;
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        if (size - at >= sizeof word)
            memcpy(&word, (const char *)bytes + at, sizeof word);
        else
            memcpy(&word, (const char *)bytes + at, size - at);
        fingerprint = (fingerprint ^ word) * 0x9e3779b97f4a7c15U;
        fingerprint ^= fingerprint >> 29;
    }
    return fingerprint;
}

static Status cannot_write(const Journal *journal) {
    return FAIL(journal->scope, STATUS_SYSTEM, "cannot write %s: %s", journal->path,
                strerror(errno));
}

static void close_journal(void *object) {
    const Journal *journal = object;
    if (journal->is_ours && journal->finished_count == 0)
        unlink(journal->path);
    if (journal->descriptor >= 0)
        close(journal->descriptor);
}

static Status lock(Journal *journal, const char *output) {
    for (;;) {
        journal->descriptor = open(journal->path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (journal->descriptor < 0)
            return FAIL(journal->scope, STATUS_SYSTEM, "cannot write %s: %s", output,
                        strerror(errno));
        /* Any other error means a file system without locks, where the checksums must do. */
        if (flock(journal->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
            return FAIL(journal->scope, STATUS_SYSTEM,
                        "another run is writing %s; wait for it, or choose another output with -o",
                        output);
        struct stat opened, named;
        if (fstat(journal->descriptor, &opened) != 0)
            return cannot_write(journal);
        if (stat(journal->path, &named) == 0 && named.st_ino == opened.st_ino)
            return STATUS_OK;
        close(journal->descriptor); /* the other run finished and removed it just now */
    }
}

static off_t slot_of(const Journal *journal, int index) {
    return (off_t)(sizeof(Header) +
                   (size_t)index * (journal->header.piece_size + sizeof(uint64_t)));
}

static uint64_t checksum(const Journal *journal, int index, const void *piece) {
    return fingerprint_add(journal->header.fingerprint + (uint64_t)index, piece,
                           journal->header.piece_size) |
           1;
}

static bool read_piece(const Journal *journal, int index, void *piece) {
    uint64_t stored = 0;
    const struct iovec parts[] = {{piece, journal->header.piece_size}, {&stored, sizeof stored}};
    return preadv(journal->descriptor, parts, 2, slot_of(journal, index)) ==
               (ssize_t)(parts[0].iov_len + sizeof stored) &&
           stored == checksum(journal, index, piece);
}

static Status write_at(const Journal *journal, const void *bytes, size_t size, off_t offset) {
    for (size_t done = 0; done < size;) {
        const ssize_t written = pwrite(journal->descriptor, (const char *)bytes + done, size - done,
                                       offset + (off_t)done);
        if (written < 0 && errno != EINTR)
            return cannot_write(journal);
        done += written > 0 ? (size_t)written : 0;
    }
    return STATUS_OK;
}

static Status find_pieces(Journal *journal) {
    char *piece;
    NEW(journal->scope, piece, journal->header.piece_size);
    const int count = (int)journal->header.piece_count;
    for (int i = 0; i < count; i++) {
        journal->finished[i] = read_piece(journal, i, piece);
        journal->finished_count += journal->finished[i];
    }
    journal->is_ours = true;
    scope_note(journal->scope, "resuming with %d of %d finished", journal->finished_count, count);
    return STATUS_OK;
}

Status journal_open(Scope *scope, const JournalPlan *plan, Journal **opened) {
    NEW(scope, *opened, 1);
    Journal *journal = *opened;
    *journal = (Journal){
        .scope = scope,
        .descriptor = -1,
        .header = {"fesolve journal",
                   fingerprint_add(plan->fingerprint, FESOLVE_VERSION, sizeof FESOLVE_VERSION),
                   (uint64_t)plan->piece_count, plan->piece_size}};
    NEW(scope, journal->finished, plan->piece_count);
    TRY(text_format(scope, &journal->path, "%s.partial", plan->output));
    TRY(scope_defer(scope, close_journal, journal));
    TRY(lock(journal, plan->output));
    TRY(file_remove_leftovers(scope, plan->output));

    Header found;
    const bool has_earlier =
        pread(journal->descriptor, &found, sizeof found, 0) == (ssize_t)sizeof found;
    if (plan->resume && has_earlier && memcmp(&found, &journal->header, sizeof found) != 0)
        return FAIL(scope, STATUS_INPUT,
                    "cannot resume: the inputs have changed since %s was written; restore them, "
                    "or run without --resume to start again",
                    journal->path);
    if (plan->resume && has_earlier)
        return find_pieces(journal);
    if (plan->resume || has_earlier)
        scope_note(
            scope,
            has_earlier
                ? "starting again, although %s held an unfinished run that --resume would continue"
                : "there is no %s to resume, so the run starts from the beginning",
            journal->path);
    journal->is_ours = true;
    if (ftruncate(journal->descriptor, 0) != 0)
        return cannot_write(journal);
    return write_at(journal, &journal->header, sizeof journal->header, 0);
}

const bool *journal_finished(const Journal *journal) {
    return journal->finished;
}

int journal_finished_count(const Journal *journal) {
    return journal->finished_count;
}

Status journal_put(Journal *journal, int index, const void *piece) {
    const uint64_t sum = checksum(journal, index, piece);
    TRY(write_at(journal, piece, journal->header.piece_size, slot_of(journal, index)));
    TRY(write_at(journal, &sum, sizeof sum, slot_of(journal, index + 1) - (off_t)sizeof sum));
    journal->finished_count += !journal->finished[index];
    journal->finished[index] = true;
    return STATUS_OK;
}

Status journal_get(Journal *journal, int index, void *piece) {
    if (!read_piece(journal, index, piece))
        return FAIL(journal->scope, STATUS_SYSTEM, "%s was changed or damaged during the run",
                    journal->path);
    return STATUS_OK;
}

void journal_conclude(Journal *journal, Status status, const char *pieces) {
    if (status == STATUS_OK)
        journal->finished_count = 0;
    else if (journal->finished_count > 0)
        scope_explain(journal->scope, "%s; %d finished %s are kept for --resume",
                      scope_message(journal->scope), journal->finished_count, pieces);
}
