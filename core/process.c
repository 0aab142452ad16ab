#include "core/process.h"

#include "core/text.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { OUTPUT_LIMIT = 1 << 20, POLL_MILLISECONDS = 100 };

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool is_overridden(const char *entry, const char *const *settings, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strncmp(entry, settings[i], strcspn(settings[i], "=") + 1) == 0)
            return true;
    return false;
}

static size_t list_length(const char *const *list) {
    size_t length = 0;
    while (list && list[length])
        length++;
    return length;
}

/* posix_spawn changes no string, but its prototype does not say so. */
static Status copy_list(Scope *scope, const char *const *list, size_t spare, char ***copy) {
    const size_t length = list_length(list);
    NEW(scope, *copy, length + spare + 1);
    if (length > 0)
        memcpy(*copy, list, length * sizeof *list);
    return STATUS_OK;
}

static Status spawn(Scope *scope, const char *const *arguments, const char *const *settings,
                    int output, pid_t *child) {
    char **argv, **environment;
    TRY(copy_list(scope, arguments, 0, &argv));
    TRY(copy_list(scope, settings, list_length((const char *const *)environ), &environment));
    const size_t setting_count = list_length(settings);
    size_t length = setting_count;
    for (char **entry = environ; *entry; entry++)
        if (!is_overridden(*entry, settings, setting_count))
            environment[length++] = *entry;

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    /* Its own process group, so that whatever it starts is stopped with it. */
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    const int error = posix_spawnp(child, arguments[0], &actions, &attributes, argv, environment);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error)
        return FAIL(scope, STATUS_SYSTEM, "cannot start %s: %s", arguments[0], strerror(error));
    return STATUS_OK;
}

/* Reads until the child closes its output, time runs out, or the user cancels. */
static Status collect(Scope *scope, int input, double deadline, Text *output, bool *timed_out) {
    while (!(*timed_out = clock_seconds() > deadline)) {
        if (!scope_progress(scope, 0, 0))
            return FAIL(scope, STATUS_CANCELLED, "interrupted");
        struct pollfd watch = {.fd = input, .events = POLLIN};
        if (poll(&watch, 1, POLL_MILLISECONDS) <= 0)
            continue;
        char block[1 << 14];
        const ssize_t size = read(input, block, sizeof block);
        if (size == 0 || (size < 0 && errno != EINTR))
            break;
        if (size > 0 && output->length < OUTPUT_LIMIT)
            text_add_bytes(output, block, (size_t)size);
    }
    return STATUS_OK;
}

Status process_run(Scope *scope, const char *const *arguments, const char *const *settings,
                   double seconds, ProcessOutcome *outcome) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return FAIL(scope, STATUS_SYSTEM, "cannot start %s: %s", arguments[0], strerror(errno));
    *outcome = (ProcessOutcome){0};
    Text output = {.scope = scope};
    pid_t child = 0;
    Status status = spawn(scope, arguments, settings, ends[1], &child);
    close(ends[1]);
    if (status == STATUS_OK) {
        status = collect(scope, ends[0], clock_seconds() + seconds, &output, &outcome->timed_out);
        if (status != STATUS_OK || outcome->timed_out)
            kill(-child, SIGKILL);
        int ending = 0;
        while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
            continue;
        outcome->exit_status = WIFEXITED(ending) ? WEXITSTATUS(ending) : -1;
        outcome->signal = WIFSIGNALED(ending) ? WTERMSIG(ending) : 0;
    }
    close(ends[0]);
    TRY(status);
    return text_finish(&output, &outcome->output);
}
