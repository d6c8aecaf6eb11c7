// Run-time choice among the levels of a function or table.
#pragma once

#include "wedge/cpu.h"

// Picks `name`_scalar, `name`_avx2 or `name`_avx512. The last two exist on x86-64 only.
#ifdef __x86_64__
#define WG_FOR_ISA(isa, name)                                                                      \
    ((isa) == WG_AVX512 ? &name##_avx512 : (isa) == WG_AVX2 ? &name##_avx2 : &name##_scalar)
#else
#define WG_FOR_ISA(isa, name) ((void)(isa), &name##_scalar)
#endif
