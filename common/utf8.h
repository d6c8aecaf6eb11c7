// UTF-8, a character at a time.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The bytes of the character that starts these `size`, or 0 if it is malformed.
static inline size_t wg_decode_utf8(const char *text, size_t size, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = (unsigned char)*text;
    if (*code < 0x80)
        return 1;
    size_t length = (size_t)__builtin_clz(~(*code << 24));
    if (length < 2 || length > 4 || length > size)
        return 0;
    *code &= 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (text[i] & 0x3f);
    }
    bool surrogate = *code >= 0xd800 && *code < 0xe000;
    return *code < least[length] || *code > 0x10ffff || surrogate ? 0 : length;
}

static inline bool wg_is_utf8(const char *text, size_t size) {
    uint32_t code;
    for (size_t at = 0, length; at < size; at += length)
        if (!(length = wg_decode_utf8(text + at, size - at, &code)))
            return false;
    return true;
}

// Writes up to four bytes, and returns how many.
static inline size_t wg_encode_utf8(uint32_t code, char *text) {
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        text[i] = (char)(0x80 | (code & 0x3f));
    *text = (char)(length == 1 ? code : 0xf00 >> length | code);
    return length;
}
