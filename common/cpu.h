// Instruction-set levels, chosen at run time. Each includes the one before it.
#pragma once

typedef enum {
    WG_SCALAR, // portable C
    WG_AVX2,   // with BMI1, BMI2 and POPCNT: Haswell, Zen
    WG_AVX512, // F, BW, DQ, VL, VBMI, VBMI2 and VPOPCNTDQ: Ice Lake, Zen 4
    WG_ISA_COUNT,
} wg_isa;

// The highest level that this processor runs.
wg_isa wg_isa_best(void);

const char *wg_isa_name(wg_isa isa);

// Picks `name`_scalar, `name`_avx2 or `name`_avx512. The last two exist on x86-64 only.
#ifdef __x86_64__
#define WG_FOR_ISA(isa, name)                                                                      \
    ((isa) == WG_AVX512 ? &name##_avx512 : (isa) == WG_AVX2 ? &name##_avx2 : &name##_scalar)
#else
#define WG_FOR_ISA(isa, name) ((void)(isa), &name##_scalar)
#endif
