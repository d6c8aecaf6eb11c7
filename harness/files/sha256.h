// SHA-256, from Nettle, as 64 hexadecimal digits.
#pragma once

#include "harness/base/base.h"

// Why no digest can be made here, or NULL. If there is a reason, the others give NULL.
const char *why_no_sha256(void);

const char *sha256_of_text(const char *text);

// Of the regular files among them, one after another. NULL if there is none.
const char *sha256_of_files(strings paths);
const char *sha256_of_file(const char *path);
