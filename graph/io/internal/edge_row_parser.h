#pragma once

#include <string_view>

#include <regula/graph/io/internal/edge_columns.h>
#include <regula/graph/io/internal/edge_scanner.h>
#include <regula/graph/io/internal/line_pipeline.h>

namespace regula::internal {

// Turns the rows of an edge list into codes. Each row is read by itself.
class EdgeRowParser {
 public:
  // The arguments must outlive the parser.
  EdgeRowParser(const Dialect& dialect, const EdgeColumns& columns, const ReadOptions& options,
                const NameCoding& coding)
      : dialect_(dialect), columns_(columns), options_(options), coding_(coding) {}

  // Leaves in chunk.names the names that are new.
  void Parse(Chunk& chunk) const;

  // Why this comment cannot be told from an edge, or nothing if it can.
  std::string CheckComment(std::string_view line) const;

 private:
  void ParseNumberRows(std::string_view& rest, Chunk& chunk) const;
  bool ParseWordRow(std::string_view& rest, Chunk& chunk) const;
  std::string ParseRow(RowKind kind, const Row& row, Chunk& chunk) const;
  std::string CheckRow(const Row& row) const;
  void AddEnd(std::string_view name, int end, bool transient, Chunk& chunk) const;
  void LookUpNames(std::span<const char* const> row_of_name, Chunk& chunk) const;

  const Dialect& dialect_;
  const EdgeColumns& columns_;
  const ReadOptions& options_;
  const NameCoding& coding_;
};

}  // namespace regula::internal
