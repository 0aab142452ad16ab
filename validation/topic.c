#include "validation/topic.h"

#include <strings.h>

Status topic_find_model(Scope *scope, const char *name, const AnalyticalModel **model) {
    Nearest nearest = {.word = name};
    for (const Topic *const *topic = TOPICS; *topic; topic++)
        for (const AnalyticalModel *const *each = (*topic)->models; each && *each; each++) {
            *model = *each;
            if (strcasecmp((*each)->name, name) == 0)
                return STATUS_OK;
            nearest_offer(&nearest, (*each)->name);
        }
    return FAIL(scope, STATUS_INPUT, "there is no model '%s'%s; `fesolve model` lists them", name,
                nearest.hint);
}
