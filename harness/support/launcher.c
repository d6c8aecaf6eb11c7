#include "harness/support/launcher.h"

#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static wg_ranks ranks;
static bool met;

static int number_from(const char *variable) {
    const char *text = getenv(variable);
    return text ? (int)strtol(text, NULL, 10) : 0;
}

int launched_ranks(void) {
    return number_from("OMPI_COMM_WORLD_SIZE");
}

int threads_for_rank(void) {
    int neighbours = number_from("OMPI_COMM_WORLD_LOCAL_SIZE");
    if (neighbours < 2 || getenv("OMP_NUM_THREADS"))
        return omp_get_max_threads();
    int share = (int)sysconf(_SC_NPROCESSORS_ONLN) / neighbours;
    return share < 1 ? 1 : share < omp_get_max_threads() ? share : omp_get_max_threads();
}

static int fail_together(int exit_status, const char *message) {
    wg_error error;
    wg_status status =
        wg_fail(&error, exit_status == EXIT_BAD_INPUT ? WG_BAD_INPUT : WG_FAILED, "%s", message);
    if (!met)
        status = wg_ranks_agree(&ranks, status, &error);
    note("harness: %s", error.message);
    return exit_status_for(status);
}

// This runs last, since mpirun kills the other ranks once one has ended with a failure.
static void end_job(void) {
    wg_ranks_end(&ranks);
}

wg_ranks *join_job(void) {
    if (ranks.link)
        return &ranks;
    // Alone, Open MPI would start a daemon to stand in for mpirun.
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    wg_error error;
    wg_status status = wg_ranks_start(&ranks, &error);
    // Without MPI nothing holds the others back, so they leave the failure to rank 0.
    if (status != WG_OK && number_from("OMPI_COMM_WORLD_RANK") > 0)
        exit(EXIT_SUCCESS);
    require(status, &error);
    if (ranks.rank > 0)
        mute();
    take_over_dying(fail_together);
    atexit(end_job);
    return &ranks;
}

void join_job_early(int count, char **words) {
    for (int i = 2; i < count && launched_ranks(); i++) {
        const char *value = same(words[i - 1], "--variant")      ? words[i]
                            : has_prefix(words[i], "--variant=") ? words[i] + sizeof "--variant"
                                                                 : "";
        if (*words[1] != '-' && (same(value, "mpi") || has_suffix(value, "/mpi")))
            join_job();
    }
}

void meet_ranks(void) {
    wg_error error;
    wg_status status = wg_ranks_agree(&ranks, WG_OK, &error);
    met = true;
    require(status, &error);
}

void leave_job(void) {
    bool first = ranks.rank == 0;
    take_over_dying(NULL);
    wg_ranks_end(&ranks);
    if (!first)
        exit(EXIT_SUCCESS);
}

strings launcher_words(int count) {
    return split(format("mpirun -np %d --oversubscribe --bind-to none --quiet%s", count,
                        geteuid() == 0 ? " --allow-run-as-root" : ""),
                 ' ');
}
