#include "core/resource.h"

#include "core/constants.h"
#include "core/file.h"
#include "core/text.h"

#include <dlfcn.h>
#include <string.h>
#include <unistd.h>

/* The build folder is laid out like an installation prefix. The prefix is searched upwards from
 * the library and from the program, which may lie in bin/, lib/ or lib/ARCH/. */
static Status find_prefix(Scope *scope, const char **prefix) {
    static const char anchor = 0;
    Dl_info library = {0};
    const char *origins[] = {dladdr(&anchor, &library) ? library.dli_fname : "", "/proc/self/exe"};
    for (int i = 0; i < COUNT_OF(origins); i++) {
        if ((i == 0 && !strstr(origins[i], "libfesolve")) || !file_exists(origins[i]))
            continue;
        TRY(path_absolute(scope, origins[i], prefix));
        for (int level = 0; level < 3; level++) {
            const char *data;
            TRY(path_folder(scope, *prefix, prefix));
            TRY(path_join(scope, *prefix, "share/fesolve/geometries", &data));
            if (access(data, F_OK) == 0)
                return STATUS_OK;
        }
    }
    return FAIL(scope, STATUS_SYSTEM,
                "cannot find share/fesolve near the program; install it with cmake --install");
}

Status resource_path(Scope *scope, const char *name, const char **path) {
    const char *prefix;
    TRY(find_prefix(scope, &prefix));
    return text_format(scope, path, "%s/share/fesolve/%s", prefix, name);
}

Status resource_program(Scope *scope, const char *name, const char **path) {
    const char *prefix;
    TRY(find_prefix(scope, &prefix));
    return text_format(scope, path, "%s/libexec/fesolve/%s", prefix, name);
}
