// Function names for addresses in this process, from libdw.
#pragma once

#include "harness/support/base.h"

// The function at the address and those inlined into it there, outermost first. Code without a
// symbol is named by its file, as in "[libc.so.6]".
strings functions_at(uintptr_t address);
