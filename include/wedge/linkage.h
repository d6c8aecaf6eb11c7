// Brackets the declarations that the library exports, for C and C++.
#pragma once

#ifdef __cplusplus
#define WG_BEGIN_API                                                                               \
    extern "C" {                                                                                   \
    _Pragma("GCC visibility push(default)")
#define WG_END_API                                                                                 \
    _Pragma("GCC visibility pop")                                                                  \
    }
#else
#define WG_BEGIN_API _Pragma("GCC visibility push(default)")
#define WG_END_API _Pragma("GCC visibility pop")
#endif
