// Boost.Graph, both ways: regula's calls take any Boost graph, and Boost's algorithms run on a
// regula::Graph. docs/boost.md has a whole program.
//
//   const auto part = get(&Person::part, graph);
//   if (regula::FitEquipartition(graph, part, {.parts = 4}).ok()) {
//     boost::connected_components(regula::CellView(graph, part, 0, 0), component);
//   }
//
// - A graph must model VertexListGraph and IncidenceGraph. It needs no vertex_index.
// - Vertex i is the i-th that vertices(graph) gives. Directions, loops and parallel edges are
//   ignored.
// - A call that takes a Partition takes a readable property map in its place. A call that finds
//   one also takes a writable map, before its options, and fills it only if it succeeds.
// - A call that samples reads the graph in place. One that reads every edge first copies it with
//   ToGraph, in linear time, and gives just what it gives for the copy.
//
// <regula/privacy/boost_labels.h> takes labels from a property map, and
// <regula/datasets/boost_synthesize.h> draws a graph into a mutable one.
#pragma once

#include <regula/graph/boost_concepts.h>
#include <regula/graph/boost_fit.h>
#include <regula/graph/boost_neighbors.h>
#include <regula/graph/boost_oracle.h>
#include <regula/graph/boost_partition.h>
#include <regula/graph/boost_repair.h>
