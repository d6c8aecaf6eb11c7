#include "wedge/status.h"

#include <stdarg.h>
#include <stdio.h>

wg_status wg_fail(wg_error *error, wg_status status, const char *format, ...) {
    if (!error)
        return status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return status;
}
