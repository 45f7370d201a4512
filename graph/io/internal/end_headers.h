// What a header says, by itself, of the columns of an edge list.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <regula/graph/io/internal/edge_dialect.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// Opposites, such as source and target, src_ip and dst_ip, or :START_ID and :END_ID.
std::optional<std::array<size_t, 2>> FindOppositeHeaders(std::span<const std::string> row);

// Two of a kind, such as node1 and node2, or "Gene A" and "Gene B". Vertices are named so too. Past
// the first two columns, the kind must be one that vertices are known to have.
std::optional<std::array<size_t, 2>> FindPairedHeaders(std::span<const std::string> row);

// The columns with opposite headers, or else two of a kind, or else the first two after any index.
std::array<size_t, 2> EndsUnder(const std::vector<std::string>& header);

// The column that is headed like a weight, or else the only one after the ends. Under an empty
// header it is the next after the ends.
std::optional<size_t> WeightUnder(const std::vector<std::string>& header,
                                  const std::array<size_t, 2>& ends);

// The column that `wanted` numbers from 1, or else heads.
std::optional<size_t> FindColumn(const std::vector<std::string>& header, const std::string& wanted);

// All three, given ReadOptions::columns. Nothing if the header lacks a column that is named there.
std::optional<EdgeColumns> ColumnsUnder(const std::vector<std::string>& header,
                                        const std::vector<std::string>& wanted);

// Whether ReadOptions::columns leaves nothing to a header.
bool NumbersEveryColumn(const ReadOptions& options);

// "--columns 2,3" for {1, 2}, or the same for a C++ caller.
std::string ColumnsOption(std::array<size_t, 2> columns);

}  // namespace regula::internal
