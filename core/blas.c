#include "core/blas.h"

#include <dlfcn.h>
#include <sys/mman.h>

enum { BUFFER_MEGABYTES = 136 };

/* fesolve's own threads share the work; OpenBLAS's would only double the time of small systems. */
static void use_one_thread(void) {
    void (*set_threads)(int);
    *(void **)&set_threads = dlsym(RTLD_DEFAULT, "openblas_set_num_threads");
    if (set_threads)
        set_threads(1);
}

Status blas_prepare(Scope *scope, size_t more) {
    const size_t size = more + ((size_t)BUFFER_MEGABYTES << 20);
    void *room = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room == MAP_FAILED)
        return FAIL(scope, STATUS_SYSTEM, "out of memory (%.3g MB more were needed)",
                    (double)size / 1e6);
    munmap(room, size);
    use_one_thread();
    return STATUS_OK;
}
