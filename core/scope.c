#include "core/scope.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MESSAGE_SIZE = 2048 };

/* The header of everything that a scope owns, in a ring ordered by age. */
typedef struct Owned {
    _Alignas(max_align_t) struct Owned *older;
    struct Owned *newer;
    void (*release)(void *object);
    void *object;
} Owned;

typedef struct {
    Listener listener;
    bool muted;
    char message[MESSAGE_SIZE];
} Shared;

struct Scope {
    Owned ring;
    Shared *shared;
    bool is_root;
};

typedef struct {
    Scope scope;
    Shared shared;
} Root;

static void unlink_and_free(Owned *owned) {
    owned->older->newer = owned->newer;
    owned->newer->older = owned->older;
    free(owned);
}

static void release_contents(void *object) {
    Scope *scope = object;
    Owned *owned = scope->ring.older;
    while (owned != &scope->ring) {
        if (owned->release)
            owned->release(owned->object);
        Owned *older = owned->older;
        unlink_and_free(owned);
        owned = older;
    }
}

Scope *scope_create(const Listener *listener) {
    Root *root = calloc(1, sizeof *root);
    if (!root)
        return NULL;
    if (listener)
        root->shared.listener = *listener;
    Scope *scope = &root->scope;
    scope->ring.older = scope->ring.newer = &scope->ring;
    scope->shared = &root->shared;
    scope->is_root = true;
    return scope;
}

Status scope_open(Scope *parent, Scope **child) {
    Scope *scope;
    NEW(parent, scope, 1);
    scope->ring.older = scope->ring.newer = &scope->ring;
    scope->shared = parent->shared;
    Owned *header = (Owned *)(void *)scope - 1;
    header->release = release_contents;
    header->object = scope;
    *child = scope;
    return STATUS_OK;
}

void scope_close(Scope *scope) {
    if (!scope)
        return;
    release_contents(scope);
    if (scope->is_root)
        free(scope);
    else
        unlink_and_free((Owned *)(void *)scope - 1);
}

static bool fits(size_t count, size_t size) {
    return size == 0 || count <= (PTRDIFF_MAX - sizeof(Owned)) / size;
}

static void *out_of_memory(Scope *scope, size_t count, size_t size) {
    scope_explain(scope, "out of memory (%.3g MB more were needed)",
                  (double)count * (double)size / 1e6);
    return NULL;
}

void *scope_allocate(Scope *scope, size_t count, size_t size) {
    Owned *owned = fits(count, size) ? calloc(1, sizeof *owned + count * size) : NULL;
    if (!owned)
        return out_of_memory(scope, count, size);
    owned->older = scope->ring.older;
    owned->newer = &scope->ring;
    owned->older->newer = owned->newer->older = owned;
    return owned + 1;
}

void *scope_resize(Scope *scope, void *block, size_t count, size_t size) {
    if (!block)
        return scope_allocate(scope, count, size);
    Owned *owned =
        fits(count, size) ? realloc((Owned *)block - 1, sizeof *owned + count * size) : NULL;
    if (!owned)
        return out_of_memory(scope, count, size);
    owned->older->newer = owned->newer->older = owned;
    return owned + 1;
}

Status scope_defer(Scope *scope, void (*release)(void *object), void *object) {
    Owned *end = scope_allocate(scope, 0, 0);
    if (!end) {
        release(object);
        return STATUS_SYSTEM;
    }
    end[-1].release = release;
    end[-1].object = object;
    return STATUS_OK;
}

void scope_explain(Scope *scope, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(scope->shared->message, message, strlen(message) + 1);
}

const char *scope_message(const Scope *scope) {
    return scope->shared->message;
}

__attribute__((format(printf, 3, 0))) static void notify(const Scope *scope, NoticeKind kind,
                                                         const char *format, va_list arguments) {
    const Listener *listener = &scope->shared->listener;
    char message[MESSAGE_SIZE];
    vsnprintf(message, sizeof message, format, arguments);
    if (listener->notice && !scope->shared->muted)
        listener->notice(listener->user, kind, message);
}

void scope_warn(Scope *scope, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    notify(scope, NOTICE_WARNING, format, arguments);
    va_end(arguments);
}

void scope_note(Scope *scope, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    notify(scope, NOTICE_NOTE, format, arguments);
    va_end(arguments);
}

bool scope_mute(Scope *scope, bool muted) {
    const bool earlier = scope->shared->muted;
    scope->shared->muted = muted;
    return earlier;
}

bool scope_progress(Scope *scope, int done, int total) {
    const Listener *listener = &scope->shared->listener;
    return !listener->progress || listener->progress(listener->user, done, total);
}
