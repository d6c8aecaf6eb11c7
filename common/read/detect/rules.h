// The rules for tables, by the files that have them. rules.c gives their order, and docs/inputs.md
// says what each goes by.
#pragma once

#include "common/read/detect/table.h"

// Returns false if it does not apply. Otherwise it has settled its question, or refused the table.
typedef bool wg_rule(wg_table *table);

// comments.c. The first takes the sample, and heeds what KONECT and SNAP say above it.
wg_status wg_sample_table(wg_table *table);
wg_rule wg_commented_rows;

// shape.c
wg_rule wg_matrix_shape, wg_metis_shape, wg_edge_index_shape, wg_arrow_lists_shape;

// counts.c. The last makes vertices of all that a line of counts has counted.
wg_rule wg_line_of_counts;
wg_status wg_declare_counted(const wg_table *table);

// header.c
wg_rule wg_header_of_columns, wg_header_of_counts, wg_header_of_ends, wg_header_above_ids,
    wg_header_of_numbers, wg_header_above_values, wg_header_given, wg_header_in_comment,
    wg_lone_title, wg_header_of_lists;

// ragged.c
wg_rule wg_wider_than_header, wg_ragged_rows;

// not_edges.c
wg_rule wg_nominations, wg_table_of_vertices, wg_coordinates, wg_one_end, wg_two_kinds;

// ends.c
wg_rule wg_ends_given, wg_ends_beside_provenance, wg_ends_by_headings, wg_ends_by_format,
    wg_ends_by_shared_values, wg_rival_ends, wg_ends_by_position, wg_id_spaces;

// id_style.c
wg_rule wg_ids_as_names, wg_ids_as_digits, wg_ids_as_numbers, wg_lists_in_cells;

// properties.c
wg_rule wg_direction_column, wg_weights_given, wg_rival_weights, wg_weights_by_heading,
    wg_weights_by_position, wg_no_weights, wg_every_pair;
