#include "mesh/gmsh.h"

#include "core/encoding.h"
#include "core/limits.h"
#include "core/process.h"
#include "core/resource.h"
#include "mesh/geo_text.h"
#include "mesh/mesher_protocol.h"

#include <ctype.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_CANNOT_LOAD = 127 };

typedef struct {
    Scope *scope;
    const Case *spec;
    const char *input, *output, *probe; /* absolute paths; the last two are temporary */
    InputFile geometry;                 /* as Gmsh can read it */
    bool borrows_templates;
    ProcessOutcome outcome;
} Session;

static const Node *first_parameter(const Case *spec) {
    return spec->parameters ? spec->parameters->first : NULL;
}

static bool is_geo_name(const char *name) {
    for (const char *at = name; *at; at++)
        if (!isalpha((unsigned char)*at) && *at != '_' &&
            !(at > name && isdigit((unsigned char)*at)))
            return false;
    return *name != '\0';
}

/* The probe prints each parameter's value after the geometry has been read. */
static Status write_probe(Session *session, const char *folder) {
    Scope *scope = session->scope;
    Text probe = {.scope = scope};
    for (const Node *parameter = first_parameter(session->spec); parameter;
         parameter = parameter->next) {
        double value;
        TRY(schema_number(scope, parameter, &value));
        if (!is_geo_name(parameter->key))
            return FAIL_AT(scope, parameter, "a parameter's name holds only letters, digits and _");
        text_add(&probe, "Printf(\"fesolve-probe %s %%.17g\", %s);\n", parameter->key,
                 parameter->key);
    }
    const char *text;
    TRY(text_finish(&probe, &text));
    session->probe = "";
    if (!*text)
        return STATUS_OK;
    TRY(path_join(scope, folder, "parameters.geo", &session->probe));
    return file_write_scratch(scope, session->probe, text, probe.length);
}

/* Gmsh takes any file that does not start as a mesh for a script, whatever its name. */
static Status check_is_mesh(Scope *scope, const InputFile *file) {
    const char *start = file->bytes;
    if (strncmp(start, "$MeshFormat", 11) != 0 && strncmp(start, "$NOD", 4) != 0 &&
        strncmp(start, "$Comments", 9) != 0)
        return FAIL(scope, STATUS_INPUT,
                    "%s is not a Gmsh mesh: it does not start with $MeshFormat", file->path);
    return STATUS_OK;
}

static bool has_mixed_or_bare_returns(const InputFile *file) {
    if (!memchr(file->bytes, '\r', file->size) || memchr(file->bytes, '\0', file->size))
        return false;
    size_t returns = 0, feeds = 0;
    for (size_t i = 0; i < file->size; i++) {
        returns += file->bytes[i] == '\r';
        feeds += file->bytes[i] == '\n';
    }
    return returns != feeds;
}

/* Gmsh cannot read a byte-order mark, UTF-16, or line ends that are mixed or bare returns. */
static Status make_plain(Scope *scope, InputFile *file, bool *changed) {
    *changed = (unsigned char)file->bytes[0] >= 0xef ||
               (file->size > 1 && (!file->bytes[0] || !file->bytes[1])) ||
               has_mixed_or_bare_returns(file);
    return *changed ? encoding_decode(scope, file, &file->bytes) : STATUS_OK;
}

static Status prepare(Session *session) {
    Scope *scope = session->scope;
    InputFile *geometry = &session->geometry;
    const bool is_geo = text_ends_with(geometry->path, ".geo");
    const char *folder, *staged;
    bool changed;
    TRY(folder_create_temporary(scope, &folder));
    TRY(path_absolute(scope, folder, &folder));
    TRY(path_join(scope, folder, "mesh", &session->output));
    TRY(path_place(scope, geometry->path, &session->input));
    TRY(make_plain(scope, geometry, &changed));
    staged = geometry->bytes;
    TRY(is_geo ? geo_relocate(scope, geometry, &staged, &session->borrows_templates)
               : check_is_mesh(scope, geometry));
    if (changed || session->borrows_templates) {
        TRY(path_join(scope, folder, is_geo ? "geometry.geo" : "geometry.msh", &session->input));
        TRY(file_write_scratch(scope, session->input, staged, strlen(staged)));
    }
    return write_probe(session, folder);
}

static Status run_mesher(Session *session, MeshingAid aid) {
    Scope *scope = session->scope;
    const Case *spec = session->spec;
    const char **words;
    NEW(scope, words,
        MESHER_FIXED_ARGUMENTS + 1 + (spec->parameters ? 2 * spec->parameters->child_count : 0));
    TRY(resource_program(scope, "fesolve-mesher", &words[0]));
    words[1] = session->input;
    words[2] = session->output;
    words[3] = session->probe;
    words[4] =
        spec->mesh.order == 2 || spec->mesh.estimate ? "2" : "1"; /* refinement follows curves */
    TRY(text_format(scope, &words[5], "%.17g", spec->mesh.scale));
    TRY(text_format(scope, &words[6], "%d", aid.circle_points));
    TRY(text_format(scope, &words[7], "%d", aid.match_cuts ? spec->sector.count : 1));
    int count = MESHER_FIXED_ARGUMENTS;
    for (const Node *parameter = first_parameter(spec); parameter; parameter = parameter->next) {
        words[count++] = parameter->key;
        words[count++] = parameter->text;
    }
    /* One thread makes the mesh repeatable. The mesher frees nothing, by design. */
    static const char *const settings[] = {"OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1",
                                           "LC_ALL=C", "ASAN_OPTIONS=detect_leaks=0", NULL};
    return process_run(scope, words, settings, spec->mesh.time_limit, &session->outcome);
}

/* What follows `prefix` on the next line of the log that starts with it, or NULL. */
static const char *find_line(const char *from, const char *prefix) {
    for (const char *line = from; line; line = strchr(line, '\n')) {
        line += *line == '\n';
        if (strncmp(line, prefix, strlen(prefix)) == 0)
            return line + strlen(prefix);
    }
    return NULL;
}

static int line_length(const char *line) {
    return (int)strcspn(line, "\n");
}

static Status check_outcome(const Session *session) {
    Scope *scope = session->scope;
    const char *path = session->spec->geometry_file.path, *log = session->outcome.output;
    const char *error = find_line(log, "Error   : "),
               *absent = find_line(log, "Warning : Unable to open file");
    if (strstr(log, "bad_alloc") || (error && strncmp(error, "out of memory", 13) == 0))
        return FAIL(scope, STATUS_SYSTEM, "%s: Gmsh ran out of memory; use larger elements", path);
    if (absent)
        return FAIL(scope, STATUS_INPUT, "%s: cannot open the included file%.*s", path,
                    line_length(absent), absent);
    if (error) {
        const size_t length = strlen(session->input);
        if (error[0] == '\'' && strncmp(error + 1, session->input, length) == 0 &&
            strncmp(error + 1 + length, "', ", 3) == 0)
            error += length + 4;
        return FAIL(scope, STATUS_INPUT, "%s: %.*s", path, line_length(error), error);
    }
    if (session->outcome.timed_out)
        return FAIL(scope, STATUS_INPUT,
                    "%s: Gmsh did not finish in %g s; look for an endless loop or a tiny element "
                    "size, or raise mesh.time_limit",
                    path, session->spec->mesh.time_limit);
    if (session->outcome.exit_status == EXIT_CANNOT_LOAD || session->outcome.signal == SIGKILL ||
        session->outcome.signal == SIGXFSZ)
        return FAIL(scope, STATUS_SYSTEM,
                    "%s: Gmsh could not run, for want of memory, disk or a library. %.*s", path,
                    line_length(log), log);
    if (session->outcome.exit_status != 0)
        return FAIL(scope, STATUS_INPUT,
                    "%s: Gmsh crashed; open the file in Gmsh, and look for curve loops that cross",
                    path);
    if (!file_exists(session->output))
        return FAIL(scope, STATUS_INPUT, "%s: Gmsh stopped before meshing; remove any Exit command",
                    path);
    return STATUS_OK;
}

static Status add_included(Scope *scope, const Session *session, const char *logged,
                           IncludedFiles *included) {
    const char *path, *bundled, *beside;
    TRY(path_place(scope, logged, &path));
    RESIZE(scope, included->files, included->count + 1);
    InputFile *file = &included->files[included->count++];
    TRY(file_read(scope, path, LIMIT_MESH_BYTES, file));
    if (!session->borrows_templates)
        return STATUS_OK;
    /* A borrowed template is recorded where the geometry expects it. */
    TRY(resource_path(scope, "geometries", &bundled));
    TRY(path_absolute(scope, bundled, &bundled));
    if (strncmp(path, bundled, strlen(bundled)) != 0)
        return STATUS_OK;
    TRY(path_place(scope, session->spec->geometry_file.path, &beside));
    TRY(path_folder(scope, beside, &beside));
    return path_join(scope, beside, path + strlen(bundled) + 1, &file->path);
}

static Status read_included(Scope *scope, const Session *session, IncludedFiles *included) {
    static const char prefix[] = "Info    : Reading '", suffix[] = "'...";
    *included = (IncludedFiles){0};
    for (const char *line = find_line(session->outcome.output, prefix); line;
         line = find_line(line, prefix)) {
        const char *path;
        TRY(text_format(session->scope, &path, "%.*s", line_length(line) - (int)strlen(suffix),
                        line));
        if (strcmp(path, session->input) != 0 && strcmp(path, session->probe) != 0 &&
            file_exists(path))
            TRY(add_included(scope, session, path, included));
    }
    return STATUS_OK;
}

static Status check_parameter(const Session *session, const IncludedFiles *included,
                              const Node *parameter) {
    Scope *scope = session->scope;
    const InputFile *geometry = &session->geometry;
    Nearest name = {.word = parameter->key};
    NameUse use = {0};
    geo_find_uses(geometry->bytes, &name, &use);
    for (int i = 0; i < included->count; i++)
        geo_find_uses(included->files[i].bytes, &name, &use);
    if (!use.is_read)
        return FAIL_AT(scope, parameter, "has no effect: %s does not use it%s", geometry->path,
                       name.hint);
    const char *prefix;
    TRY(text_format(scope, &prefix, "fesolve-probe %s ", parameter->key));
    const char *probed = find_line(session->outcome.output, prefix);
    if (probed && !use.is_adjusted && strtod(probed, NULL) != strtod(parameter->text, NULL))
        return FAIL_AT(
            scope, parameter,
            "has no effect: %s sets it to %g itself; write DefineConstant[%s = %g]; there",
            geometry->path, strtod(probed, NULL), parameter->key, strtod(probed, NULL));
    return STATUS_OK;
}

Status gmsh_draw(Scope *scope, Scope *drawing_scope, const Case *spec, MeshingAid aid,
                 Drawing *drawing, IncludedFiles *included) {
    Session session = {.spec = spec, .geometry = spec->geometry_file};
    TRY(scope_open(scope, &session.scope));
    TRY(prepare(&session));
    TRY(run_mesher(&session, aid));
    TRY(check_outcome(&session));
    TRY(read_included(scope, &session, included));
    for (const Node *parameter = first_parameter(spec); parameter; parameter = parameter->next)
        TRY(check_parameter(&session, included, parameter));
    const Status status = drawing_read(drawing_scope, session.output, spec->metres, drawing);
    if (status != STATUS_OK)
        return FAIL(scope, status, "%s: %s", spec->geometry_file.path, scope_message(scope));
    scope_close(session.scope);
    return STATUS_OK;
}
