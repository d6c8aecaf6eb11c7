// A plot as gnuplot gets it: variables, one of the scripts in plots/, and data.
#pragma once

#include "harness/report/document.h"

typedef struct {
    const char *id, *title, *kind;
    strings variables, data; // lines
    double height;           // in pixels of a plot whose text has 13; 0 for the usual one
    strings key;             // the series' names
} figure;

// A text for the script, and one for its data.
const char *literal(const char *text);
const char *field(const char *text);

void set_variable(figure *plot, const char *name, const char *value);
void set_array(figure *plot, const char *name, strings values);

// In those pixels.
double width_of_plots(const document *report);

// In print, a name that would crowd out the plot loses its middle.
const char *fit_label(const document *report, const char *text);

// Writes its data and a script that stands alone into plots/, runs gnuplot, and adds the picture to
// the report. If gnuplot fails, the report gets a warning instead.
void draw_figure(document *report, figure *plot);
