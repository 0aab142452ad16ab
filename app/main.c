/* Picks the command, and is the only place that talks to the terminal. */
#include "app/help.h"
#include "core/constants.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { BAR_WIDTH = 30, EXIT_INTERRUPTED = 130 };

typedef struct {
    bool quiet, bar_shown;
    bool is_helper; /* an MPI rank other than 0, which prints nothing */
} Terminal;

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number) {
    (void)signal_number;
    interrupted = 1;
}

/* The first signal stops the work at the next position; a second ends the program at once. A
 * file-size limit becomes a failed write. */
static void handle_signals(void) {
    const struct sigaction once = {.sa_handler = note_interrupt,
                                   .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &once, NULL);
    sigaction(SIGTERM, &once, NULL);
    signal(SIGXFSZ, SIG_IGN);
}

static void clear_bar(Terminal *terminal) {
    if (terminal->bar_shown)
        fputs("\r\033[K", stderr);
    terminal->bar_shown = false;
}

static void show_notice(void *user, NoticeKind kind, const char *message) {
    Terminal *terminal = user;
    if (terminal->is_helper || (kind == NOTICE_NOTE && terminal->quiet))
        return;
    clear_bar(terminal);
    fprintf(stderr, "%s: %s\n", kind == NOTICE_NOTE ? "note" : "warning", message);
}

static bool show_progress(void *user, int done, int total) {
    Terminal *terminal = user;
    if (total > 0 && !terminal->quiet && !terminal->is_helper && isatty(STDERR_FILENO)) {
        char bar[BAR_WIDTH + 1] = {0};
        for (int i = 0; i < BAR_WIDTH; i++)
            bar[i] = (long)i * total < (long)done * BAR_WIDTH ? '#' : '.';
        fprintf(stderr, "\r[%s] %d/%d\033[K", bar, done, total);
        terminal->bar_shown = true;
    }
    return !interrupted;
}

static const Command *find_command(const char *name) {
    for (const Command *const *command = COMMANDS; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}

static void write_version(Text *out) {
    text_add(out, "fesolve %s\n", FESOLVE_VERSION);
}

static const struct {
    const char *name;
    void (*write)(Text *out);
} FLAGS[] = {{"--help", help_of_program},
             {"-h", help_of_program},
             {"--version", write_version},
             {"--man", help_man_page},
             {"--completion", help_bash_completion}};

static Status dispatch(Scope *scope, int count, char **words, Terminal *terminal, Text *out) {
    if (count == 0)
        return FAIL(scope, STATUS_INPUT, "no model given; usage: fesolve MODEL, or fesolve --help");
    for (int i = 0; i < COUNT_OF(FLAGS); i++)
        if (strcmp(words[0], FLAGS[i].name) == 0) {
            FLAGS[i].write(out);
            return STATUS_OK;
        }
    const Command *named = find_command(words[0]);
    const Command *command = named ? named : find_command("solve");
    const int skipped = named ? 1 : 0;
    Arguments arguments;
    TRY(arguments_parse(scope, command, count - skipped, words + skipped, &arguments));
    if (arguments_has(&arguments, "help")) {
        help_of_command(command, out);
        return STATUS_OK;
    }
    terminal->quiet = arguments_has(&arguments, "quiet");
    if (command->spreads)
        TRY(cluster_join(scope, &arguments.cluster));
    if (!terminal->is_helper)
        return command->run(scope, &arguments, out);
    const Status status = arguments.cluster ? command->run(scope, &arguments, out) : STATUS_OK;
    if (status != STATUS_OK && status != STATUS_CANCELLED)
        cluster_resign(arguments.cluster, scope_message(scope));
    return STATUS_OK;
}

static Status print(Scope *scope, Text *out) {
    const char *string;
    TRY(text_finish(out, &string));
    if (fwrite(string, 1, out->length, stdout) != out->length || fflush(stdout) != 0)
        return FAIL(scope, STATUS_SYSTEM, "cannot write to standard output: %s", strerror(errno));
    return STATUS_OK;
}

/* OpenBLAS starts its threads as it is loaded. Under a limit on memory they may retry a large
 * allocation for ever, and exit() waits for them. Only the environment stops them, so start again.
 */
static void restart_without_blas_threads(char **argv) {
    const char *threads = getenv("OPENBLAS_NUM_THREADS");
    struct rlimit space, data;
    if ((threads && strcmp(threads, "1") == 0) || getrlimit(RLIMIT_AS, &space) != 0 ||
        getrlimit(RLIMIT_DATA, &data) != 0 ||
        (space.rlim_cur == RLIM_INFINITY && data.rlim_cur == RLIM_INFINITY))
        return;
    if (setenv("OPENBLAS_NUM_THREADS", "1", true) == 0)
        execv("/proc/self/exe", argv);
}

int main(int argc, char **argv) {
    restart_without_blas_threads(argv);
    Terminal terminal = {.is_helper = cluster_launched_rank() > 0};
    Scope *scope = scope_create(&(Listener){show_notice, show_progress, &terminal});
    if (!scope) {
        fputs("error: out of memory\n", stderr);
        return STATUS_SYSTEM;
    }
    handle_signals();
    Text out = {.scope = scope};
    Status status = dispatch(scope, argc - 1, argv + 1, &terminal, &out);
    clear_bar(&terminal);
    if (!terminal.is_helper && (status == STATUS_OK || status == STATUS_MISSED)) {
        const Status printed = print(scope, &out);
        status = printed == STATUS_OK ? status : printed;
    }
    if (status != STATUS_OK && *scope_message(scope))
        fprintf(stderr, "%s: %s\n", status == STATUS_MISSED ? "missed" : "error",
                scope_message(scope));
    scope_close(scope);
    return status == STATUS_CANCELLED ? EXIT_INTERRUPTED : (int)status;
}
