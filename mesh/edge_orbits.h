/* Groups the edges that a mesh's symmetries carry onto one another, so that they are refined
 * together: across cuts and periodic curves, and under each body's own turns and reflections. */
#pragma once

#include "mesh/model.h"
#include "mesh/partition.h"

Status edge_orbits_find(Scope *scope, const Model *model, Partition *orbits);
