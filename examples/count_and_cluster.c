// cc count_and_cluster.c $(pkg-config --cflags --libs wedge)
#include <stdio.h>
#include <wedge.h>

int main(int count, char **words) {
    wg_run run = wg_run_new(NULL);
    wg_graph graph;
    wg_result triangles;
    wg_result groups;
    if (wg_load(count > 1 ? words[1] : "-", &run, &graph) != WG_OK ||
        wg_run_kernel("triangles", NULL, &graph, &run, &triangles) != WG_OK ||
        wg_run_kernel("louvain", NULL, &graph, &run, &groups) != WG_OK)
        return fprintf(stderr, "%s\n", run.error.message), 1;
    printf("%.0f triangles, %.0f communities\n", wg_field_number(&triangles, "triangles"),
           wg_field_number(&groups, "communities"));
    wg_result_free(&groups);
    wg_result_free(&triangles);
    wg_graph_free(&graph);
}
