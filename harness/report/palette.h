// Colours, as 0xRRGGBB, from Okabe and Ito's and Paul Tol's sets for colour-blind readers. A name
// has the same colour and symbol in every plot and run.
#pragma once

#include "harness/results/results.h"

unsigned phase_colour(const char *phase);
unsigned variant_colour(const kernel_facts *kernel, const char *variant);

// That, unless it is taken: a bar has nothing else to tell it by.
unsigned free_colour(const kernel_facts *kernel, const char *variant, strings taken);

// A gnuplot point type.
int variant_symbol(const kernel_facts *kernel, const char *variant);

// For print, where series have to differ in grey too. The first bars of a group differ in lightness
// and the rest in their gnuplot pattern, and no two lines of a plot have the same symbol.
enum { SOLID_SHADES = 4 };
unsigned phase_shade(const char *phase);
unsigned printed_shade(size_t place);
int printed_pattern(size_t place);
int free_symbol(int wanted, strings taken);
unsigned darkened(unsigned colour); // where a thin line of it would fade
