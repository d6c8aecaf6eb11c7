// The work and the span of OpenMP code, in processor time, so that a team may be larger than the
// machine. Linking span.c puts it between the compiled loops and libgomp.
//
// A stretch lasts from one barrier to the next. A task is what a thread does without coming back to
// libgomp: a chunk of a dynamic loop, or its whole share of a static one. With a core for each
// thread, a stretch takes at least its work over the threads, and at least its largest task.
#pragma once

#include <stdint.h>

enum { MOST_REGIONS = 256 };

typedef struct {
    void (*code)(void *);
    double serial_before; // seconds
    double imbalance;     // seconds by which its largest tasks exceed an even share
} region;

typedef struct {
    double serial;       // seconds outside the parallel regions
    double parallel;     // seconds of all threads inside them
    double least_time;   // the sum of the stretches' least times
    double largest_task; // seconds
    uint64_t stretches;
    region regions[MOST_REGIONS + 1]; // the last in use has no code, and the serial end
    int region_count;
} span;

void begin_span(void);
const span *end_span(void);
