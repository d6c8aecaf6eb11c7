// cc count_and_cluster.c $(pkg-config --cflags --libs wedge)
#include <stdio.h>
#include <wedge.h>

int main(int count, char **words) {
    wg_options options = wg_default_options();
    wg_run run = wg_run_new(&options);
    wg_graph graph;
    wg_triangles triangles;
    wg_communities groups;
    if (wg_load(count > 1 ? words[1] : "-", &run, &graph) != WG_OK ||
        wg_count_triangles(wg_tuned_variant(&wg_triangles_kernel), &graph, &run, &triangles) ||
        wg_find_communities(wg_tuned_variant(&wg_louvain_kernel), &graph, &run, &groups))
        return fprintf(stderr, "%s\n", run.error.message), 1;
    printf("%llu triangles, %u communities\n", (unsigned long long)triangles.count, groups.count);
    wg_communities_free(&groups);
    wg_triangles_free(&triangles);
    wg_graph_free(&graph);
}
