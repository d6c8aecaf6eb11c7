// Wedge: graph kernels, their variants and their verifiers. docs/library.md shows it in use.
#pragma once

#include "wedge/arrays.h"
#include "wedge/build.h"
#include "wedge/kernel.h"
#include "wedge/louvain.h"
#include "wedge/order.h"
#include "wedge/oriented.h"
#include "wedge/partition.h"
#include "wedge/plugin.h"
#include "wedge/ranks.h"
#include "wedge/read.h"
#include "wedge/registry.h"
#include "wedge/scores.h"
#include "wedge/triangles.h"
#include "wedge/write.h"
