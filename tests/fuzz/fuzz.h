// What the fuzz targets share. They are linked with wrappers that make the machine look small, turn
// exit into a jump, and make every checksum match.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const uint8_t *bytes;
    size_t size;
} fuzz_input;

// Each target defines this. It runs in a scratch folder of its own, on one thread, and may call
// exit.
void fuzz(fuzz_input input);

// Takes one byte off the input to choose among `count` things. The first choice is the input's
// kind; if WEDGE_FUZZ_KINDS has digits and this is not among them, the input is passed over.
unsigned choose(fuzz_input *input, unsigned count);

// Takes the input up to the next form feed, and that too.
fuzz_input take_part(fuzz_input *input);

void put_file(const char *path, fuzz_input content);

// The bytes of a valid file, which last.
fuzz_input keep_file(const char *path);

// Writes that file with changes: each five bytes of the input are a place, and what to do there.
void put_damaged(const char *path, fuzz_input whole, fuzz_input changes);

void must(bool holds);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
