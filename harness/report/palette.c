#include "harness/report/palette.h"

unsigned phase_colour(const char *phase) {
    static const struct {
        const char *phase;
        unsigned colour;
    } colours[] = {
        {"read", 0x56b4e9},   {"build", 0x009e73}, {"sort", 0x009e73},          {"order", 0xe69f00},
        {"kernel", 0x0072b2}, {"count", 0x0072b2}, {"save-and-read", 0xcc79a7},
    };
    for (size_t i = 0; i < COUNT_OF(colours); i++)
        if (same(colours[i].phase, phase))
            return colours[i].colour;
    return 0x999999;
}

// A built-in variant's place in its kernel, and for any other a hash of its name.
static size_t style_number(const kernel_facts *kernel, const char *variant) {
    strings names = kernel->variants;
    for (size_t i = 0; i < names.count; i++)
        if (same(names.items[i], variant))
            return i;
    return hash_text(variant);
}

static const unsigned line_colours[] = {0x332288, 0x88ccee, 0x117733, 0xddcc77, 0x882255, 0x44aa99,
                                        0xcc6677, 0x999933, 0xaa4499, 0x777777, 0x0072b2};

unsigned variant_colour(const kernel_facts *kernel, const char *variant) {
    if (same(kernel->tuned, variant))
        return 0xd55e00;
    return line_colours[style_number(kernel, variant) % COUNT_OF(line_colours)];
}

unsigned free_colour(const kernel_facts *kernel, const char *variant, strings taken) {
    unsigned colour = variant_colour(kernel, variant);
    for (size_t i = 0; i < 2 * COUNT_OF(line_colours) && contains(taken, format("0x%06x", colour));
         i++)
        colour = i < COUNT_OF(line_colours) ? line_colours[i]
                                            : darkened(line_colours[i - COUNT_OF(line_colours)]);
    return colour;
}

int variant_symbol(const kernel_facts *kernel, const char *variant) {
    // Their number has no factor in common with the colours', so pairs repeat late.
    static const int symbols[] = {5, 7, 9, 11, 13, 4, 6, 8};
    return symbols[style_number(kernel, variant) % COUNT_OF(symbols)];
}

// In grey they are 43%, 80%, 61% and 100% white.
static const unsigned shades[SOLID_SHADES] = {0x4477aa, 0xa9d8ef, 0xe8892b, 0xffffff};
static const int hatchings[] = {4, 1, 5, 2, 6, 7};

unsigned phase_shade(const char *phase) {
    strings names = split("kernel order build read", ' ');
    for (size_t i = 0; i < names.count; i++)
        if (same(names.items[i], same(phase, "sort") ? "build" : phase))
            return shades[i];
    return same(phase, "count") || same(phase, "total") ? shades[0] : 0x383838;
}

unsigned printed_shade(size_t place) {
    static const unsigned inks[] = {0x000000, 0xe8892b, 0x4477aa};
    return place < SOLID_SHADES
               ? shades[place]
               : inks[(place - SOLID_SHADES) / COUNT_OF(hatchings) % COUNT_OF(inks)];
}

int printed_pattern(size_t place) {
    return place < SOLID_SHADES ? 0 : hatchings[(place - SOLID_SHADES) % COUNT_OF(hatchings)];
}

int free_symbol(int wanted, strings taken) {
    enum { SYMBOL_COUNT = 15 };
    for (int tried = 0; tried < SYMBOL_COUNT && contains(taken, format("%d", wanted)); tried++)
        wanted = wanted % SYMBOL_COUNT + 1;
    return wanted;
}

unsigned darkened(unsigned colour) {
    bool is_pale = (colour >> 8 & 0xff) > 0xb0;
    return is_pale ? colour - (colour >> 2 & 0x3f3f3f) : colour;
}
