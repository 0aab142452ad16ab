/* fesolve-mesher: the only code that calls Gmsh. Gmsh can abort, exit or hang, so it runs here and
 * not in the solver. The program is short-lived and leaves Gmsh's arrays to the system. */
#include "mesh/mesher/mesher.h"
#include "mesh/mesher_protocol.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/prctl.h>
#include <unistd.h>

enum { VERBOSITY_WARNINGS = 2, VERBOSITY_FILES = 4 };

/* Skips Gmsh's slow destructors. */
static _Noreturn void finish(int status) {
    fflush(NULL);
    _exit(status);
}

void mesher_check(int error) {
    if (error)
        finish(1);
}

void mesher_refuse(const char *reason) {
    printf("Error   : %s\n", reason);
    finish(1);
}

static void set_option(const char *name, double value) {
    int error;
    gmshOptionSetNumber(name, value, &error);
    mesher_check(error);
}

static void start_gmsh(int argc, char **argv) {
    static char set_number[] = "-setnumber", scale_name[] = "fesolve_mesh_scale";
    char **words = calloc(2 * (size_t)argc, sizeof *words);
    if (!words)
        mesher_refuse("out of memory");
    int count = 0, error;
    words[count++] = argv[0];
    words[count++] = set_number;
    words[count++] = scale_name;
    words[count++] = argv[5];
    for (int i = MESHER_FIXED_ARGUMENTS; i + 1 < argc; i += 2) {
        words[count++] = set_number;
        words[count++] = argv[i];
        words[count++] = argv[i + 1];
    }
    gmshInitialize(count, words, 0, &error);
    free(words);
    mesher_check(error);
    set_option("General.Terminal", 1);
    set_option("General.Verbosity", VERBOSITY_FILES);
}

static bool has_triangles(void) {
    int *types, error;
    size_t count;
    gmshModelMeshGetElementTypes(&types, &count, 2, -1, &error);
    mesher_check(error);
    return count > 0;
}

static void generate(int order, double scale, int circle_points, int sectors) {
    int error;
    double own_scale;
    gmshOptionGetNumber("Mesh.MeshSizeFactor", &own_scale, &error);
    mesher_check(error);
    set_option("Mesh.MeshSizeFactor", own_scale * scale);
    set_option("Mesh.ElementOrder", 1);
    set_option("Mesh.SecondOrderLinear", 0);
    if (scale != 1)
        set_option("Mesh.FlexibleTransfinite", 1);
    if (circle_points > 0)
        set_option("Mesh.MinimumCirclePoints", circle_points);
    if (sectors > 1)
        mesher_match_cuts(sectors);
    /* A .geo may have meshed itself already, and Gmsh would keep that mesh's curves. */
    const bool was_meshed = has_triangles();
    if (scale != 1 || circle_points > 0 || sectors > 1 || !was_meshed) {
        if (was_meshed) {
            gmshModelMeshClear(NULL, 0, &error);
            mesher_check(error);
        }
        gmshModelMeshGenerate(2, &error);
        mesher_check(error);
        if (was_meshed && !has_triangles())
            mesher_refuse("it merges a finished mesh, which cannot be scaled or meshed again; give "
                          "that .msh as the geometry");
    }
    gmshModelMeshSetOrder(order, &error);
    mesher_check(error);
}

int main(int argc, char **argv) {
    if (argc < MESHER_FIXED_ARGUMENTS)
        mesher_refuse("this program is started by fesolve");
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setvbuf(stdout, NULL, _IOLBF, 0);
    start_gmsh(argc, argv);
    int error;
    gmshOpen(argv[1], &error);
    mesher_check(error);
    if (*argv[3]) {
        set_option("General.Verbosity", VERBOSITY_FILES);
        gmshMerge(argv[3], &error);
        mesher_check(error);
    }
    set_option("General.Verbosity", VERBOSITY_WARNINGS);
    if (strcasecmp(argv[1] + strlen(argv[1]) - strlen(".geo"), ".geo") == 0)
        generate(atoi(argv[4]), strtod(argv[5], NULL), atoi(argv[6]), atoi(argv[7]));
    mesher_write(argv[2]);
    finish(0);
}
