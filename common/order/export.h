// Exports an ordering with the size that wg_variant had in the first release. A released program
// that names one holds a copy of that size, and the dynamic linker warns of any other.
#pragma once

#define WG_EXPORT_ORDERING(symbol, definition)                                                     \
    __asm__(".globl " #symbol "\n.type " #symbol ", %object\n.set " #symbol ", " #definition       \
            "\n.size " #symbol ", 48")
