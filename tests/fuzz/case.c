/* Fuzzes the case reader. Files that the case names are looked up in memory, not on the disk. */
#include "core/case.h"

#include "core/constants.h"
#include "tests/fuzz/fuzz.h"

static Status exercise(Scope *scope, const InputFile *file) {
    static const InputFile named[] = {{"m.geo", "", 0}, {"m.msh", "", 0}, {"m.csv", "", 0}};
    Node *root;
    Case spec;
    Text yaml = {.scope = scope};
    TRY(node_read(scope, file, &root));
    node_write(root, &yaml);
    return case_restore(scope, root, named, COUNT_OF(named), &spec);
}
