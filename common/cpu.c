#include "wedge/cpu.h"

wg_isa wg_isa_best(void) {
#ifdef __x86_64__
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
        !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("popcnt"))
        return WG_SCALAR;
    if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512bw") ||
        !__builtin_cpu_supports("avx512cd") || !__builtin_cpu_supports("avx512dq") ||
        !__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512vbmi") ||
        !__builtin_cpu_supports("avx512vbmi2") || !__builtin_cpu_supports("avx512vpopcntdq"))
        return WG_AVX2;
    return WG_AVX512;
#else
    return WG_SCALAR;
#endif
}

const char *wg_isa_name(wg_isa isa) {
    static const char *const names[WG_ISA_COUNT] = {"scalar", "avx2", "avx512"};
    return names[isa];
}
