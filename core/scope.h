/* Errors and memory.
 *
 * Every fallible function takes a Scope and returns a Status. The scope owns what the function
 * allocates and carries the reason for a failure, so an early return leaks nothing: closing a
 * scope releases its memory, its deferred clean-ups and its child scopes, newest first.
 * A scope and its children belong to one thread. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The values up to STATUS_SYSTEM are the program's exit statuses. */
typedef enum {
    STATUS_OK = 0,
    STATUS_MISSED = 1,   /* a comparison missed its tolerance */
    STATUS_INPUT = 2,    /* bad usage or input */
    STATUS_DIVERGED = 3, /* no convergence */
    STATUS_SYSTEM = 4,   /* I/O or memory */
    STATUS_CANCELLED = 5
} Status;

typedef enum { NOTICE_NOTE, NOTICE_WARNING } NoticeKind;

/* How lower layers reach the user. Either function may be NULL. Calls never overlap. */
typedef struct {
    void (*notice)(void *user, NoticeKind kind, const char *message);
    /* Returns false to cancel. A total of 0 only asks whether to go on. */
    bool (*progress)(void *user, int done, int total);
    void *user;
} Listener;

typedef struct Scope Scope;

/* A root scope, or NULL when memory is out. The listener is copied and may be NULL. */
Scope *scope_create(const Listener *listener);
/* A child for temporaries. It shares the root's message and listener. */
Status scope_open(Scope *parent, Scope **child);
/* Accepts NULL. */
void scope_close(Scope *scope);

/* Zeroed memory, or NULL with the reason recorded. Use NEW. */
void *scope_allocate(Scope *scope, size_t count, size_t size);
/* Resizes a block of this scope (NULL starts one). Added bytes are not zeroed. Use RESIZE. */
void *scope_resize(Scope *scope, void *block, size_t count, size_t size);
/* Calls release(object) when the scope closes, or at once if that cannot be recorded. */
Status scope_defer(Scope *scope, void (*release)(void *object), void *object);

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* Records why a call failed. The arguments may include scope_message(), to add context. */
void scope_explain(Scope *scope, const char *format, ...) PRINTF_LIKE(2);
const char *scope_message(const Scope *scope);
void scope_warn(Scope *scope, const char *format, ...) PRINTF_LIKE(2);
void scope_note(Scope *scope, const char *format, ...) PRINTF_LIKE(2);
/* Drops warnings and notes while muted. Returns the earlier setting. */
bool scope_mute(Scope *scope, bool muted);
/* Returns false when the user asks to stop. */
bool scope_progress(Scope *scope, int done, int total);

#define FAIL(scope, status, ...) (scope_explain((scope), __VA_ARGS__), (Status)(status))

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const Status try_status = (call);                                                          \
        if (try_status != STATUS_OK)                                                               \
            return try_status;                                                                     \
    } while (0)

#define NEW(scope, pointer, count)                                                                 \
    do {                                                                                           \
        (pointer) = scope_allocate((scope), (size_t)(count), sizeof *(pointer));                   \
        if (!(pointer))                                                                            \
            return STATUS_SYSTEM;                                                                  \
    } while (0)

#define RESIZE(scope, pointer, count)                                                              \
    do {                                                                                           \
        (pointer) = scope_resize((scope), (pointer), (size_t)(count), sizeof *(pointer));          \
        if (!(pointer))                                                                            \
            return STATUS_SYSTEM;                                                                  \
    } while (0)
