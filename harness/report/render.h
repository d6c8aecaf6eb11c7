// The forms that a report is written in.
#pragma once

#include <stdio.h>

#include "harness/report/document.h"
#include "harness/results/results.h"

// For a terminal: without the detail columns, and of a document only the brief blocks.
void print_table(FILE *file, const table *grid);
void print_brief(FILE *file, const document *report);

// Each writes its file into the run's folder.
void write_markdown(const document *report);
void write_html(const document *report);
void write_latex(const document *report);
void write_paper(const document *report);     // in place of write_latex, for print
void write_documents(const document *report); // all that apply

void write_csv(const results *found, const char *folder);
void write_table_as_csv(const char *path, const table *grid);

// benchmark.json, in Google Benchmark's format.
void write_benchmark_json(const results *found, const char *folder);

// For XML and HTML, in text and in attributes.
const char *escape_markup(const char *text);
