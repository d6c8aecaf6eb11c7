// A run's folder.
#pragma once

#include <stdbool.h>

const char *results_file(const char *folder);

// Ends the program if a report written here would replace a run's, or files that Wedge did not
// write.
void check_report_folder(const char *folder, bool with_paper);

// How a paper.tex of Wedge's starts.
#define PAPER_MARK "% Written by harness report --paper"

// Makes the folder, or with NULL a new one under results/. Refuses one that holds another run.
const char *claim_folder(const char *asked);

// Keeps other runs out while this one lives, as claim_folder does. Returns the folder.
const char *lock_folder(const char *folder);

// A run that was killed as it began leaves only its claim.
bool holds_results(const char *folder);

// Takes away what claim_folder, keep_materials and save_results made.
void abandon_folder(const char *folder);
