/* Limits on input, all well above real use. docs/errors.md lists them. */
#pragma once

#define LIMIT_TEXT_BYTES (16 << 20) /* a case file or a table */
#define LIMIT_MESH_BYTES (1 << 30)  /* a geometry or mesh file */
#define LIMIT_YAML_DEPTH 32
#define LIMIT_YAML_NODES 1000000 /* after aliases are expanded */
#define LIMIT_POSITIONS 100000
#define LIMIT_DESIGNS 100000
#define LIMIT_VARIABLES 100 /* of a study */
#define LIMIT_PHASES 512
#define LIMIT_UNKNOWNS 10000000
#define LIMIT_THREADS 1024
