// Spells the readings that a refusal offers, each with the flag that gives it.
#include <stdarg.h>
#include <stdio.h>

#include "common/read/detect/table.h"

void wg_offer(wg_offers *offers, const char *format, ...) {
    enum { MOST_OFFERS = 5 };
    char offer[sizeof offers->text / MOST_OFFERS - sizeof ", or "];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(offer, sizeof offer, format, arguments);
    va_end(arguments);
    size_t used = strlen(offers->text);
    if (offers->count++ < MOST_OFFERS)
        snprintf(offers->text + used, sizeof offers->text - used, "%s%s", used ? ", or " : "",
                 offer);
}

// A column without a heading is shown by its first cell.
static wg_field label_of(const wg_table *table, int column) {
    return table->headings.count ? wg_heading(table, column)
                                 : wg_cell(&table->sample, table->first, column);
}

void wg_offer_columns(wg_offers *offers, const wg_table *table, int from, int to, int weight) {
    if (weight == WG_NO_COLUMN)
        wg_offer(offers, "--columns %d,%d (%s to %s)", from + 1, to + 1,
                 WG_SHOW(label_of(table, from)), WG_SHOW(label_of(table, to)));
    else
        wg_offer(offers, "--columns %d,%d,%d (%s to %s, weighing %s)", from + 1, to + 1, weight + 1,
                 WG_SHOW(label_of(table, from)), WG_SHOW(label_of(table, to)),
                 WG_SHOW(label_of(table, weight)));
}

void wg_offer_ends(wg_offers *offers, const wg_table *table, int from, int to) {
    int weights[WG_MOST_WEIGHTS];
    wg_offer_columns(offers, table, from, to,
                     wg_find_weights(table, from, to, weights) ? *weights : WG_NO_COLUMN);
}
