// The commands. Each returns the exit status.
#pragma once

#include "harness/cli/arguments.h"

int run_bench(const arguments *given);
int run_answer(const arguments *given);
int run_generate(const arguments *given);
int run_inspect(const arguments *given);
int run_list(const arguments *given);
int run_report(const arguments *given);
int run_convert(const arguments *given);
int run_partition(const arguments *given);
int run_fetch(const arguments *given);
int run_study(const arguments *given);
int run_compare(const arguments *given);
int run_history(const arguments *given);
int run_rerun(const arguments *given);
int run_new(const arguments *given);
int run_doctor(const arguments *given);

// If `harness rerun` started this process, it takes its plugins and descriptions from that run.
void follow_rerun(void);

bool is_command(const char *name);

// Prints a one-answer command's result: as one JSON object on standard output, or the answer on
// `to` with sizes and times on standard error.
void print_record(const benchmark *task, const wg_run *run, const wg_graph *graph, datum answer);
void print_plainly(const benchmark *task, const wg_run *run, const wg_graph *graph, datum answer,
                   FILE *to);
