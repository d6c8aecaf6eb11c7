// How the library reports failure: a status, and a message in memory that the caller owns.
#pragma once

#include "wedge/linkage.h"

WG_BEGIN_API

typedef enum {
    WG_OK,
    WG_BAD_INPUT, // the file or an option is at fault
    WG_NO_MEMORY,
    WG_DECLINED, // the variant does not take a graph like this one
    WG_WRONG,    // a verifier rejected the answer
    WG_FAILED,
    WG_CANCELLED, // by options.progress
} wg_status;

typedef struct {
    char message[1024];
} wg_error;

// Writes the message, unless `error` is NULL, and returns `status`.
__attribute__((format(printf, 3, 4))) wg_status wg_fail(wg_error *error, wg_status status,
                                                        const char *format, ...);

static inline wg_status wg_out_of_memory(wg_error *error) {
    wg_fail(error, WG_NO_MEMORY, "out of memory");
    return WG_NO_MEMORY;
}

WG_END_API
