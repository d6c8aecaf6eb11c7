// Instruction-set levels, chosen at run time. Each includes the one before it.
#pragma once

#include "wedge/linkage.h"

WG_BEGIN_API

typedef enum {
    WG_SCALAR, // portable C
    WG_AVX2,   // with BMI1, BMI2 and POPCNT: Haswell, Zen
    WG_AVX512, // F, BW, CD, DQ, VL, VBMI, VBMI2 and VPOPCNTDQ: Ice Lake, Zen 4
    WG_ISA_COUNT,
} wg_isa;

// The highest level that this processor runs.
wg_isa wg_isa_best(void);

const char *wg_isa_name(wg_isa isa);

WG_END_API
