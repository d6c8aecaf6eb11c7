#include "common/read/formats/format.h"
#include "format_config.h"

#define DECLARE(symbol) extern const wg_format_descriptor symbol;
WG_EACH_FORMAT(DECLARE)

#define LIST(symbol) &(symbol),
const wg_format_descriptor *const wg_formats[] = {WG_EACH_FORMAT(LIST) NULL};

const wg_format_descriptor *wg_describe_format(wg_format id) {
    const wg_format_descriptor *const *format = wg_formats;
    while (*format && (*format)->id != id)
        format++;
    return *format;
}
