// Applies a dialect to the rows of an edge list, and guesses nothing. Lemma 24: what a row yields
// depends only on the dialect, the options and the row itself.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include <regula/graph/io/internal/edge_dialect.h>
#include <regula/graph/io/internal/line_pipeline.h>
#include <regula/graph/io/internal/name_table.h>
#include <regula/graph/io/internal/vertex_list.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// How names become numbers. The `direct` whole numbers from `first` on have the codes from 0 on.
// Any other name has the code `direct` + its number in `listed` if that is set, or else in
// `others`, where it is inserted.
struct NameCoding {
  bool AddIfDirect(std::string_view name, Chunk& chunk) const {
    const std::optional<uint64_t> number = name[0] <= '9' ? ParsePlainNumber(name) : std::nullopt;
    if (!number || *number - first >= direct) return false;
    chunk.ends.push_back(*number - first);
    return true;
  }

  uint64_t direct = 0;
  uint64_t first = 0;
  const VertexList* listed = nullptr;
  NameTable* others = nullptr;
  bool keep_zeros = false;   // Leave it to the caller to see that 007 is 7.
  std::string refusal = {};  // What to say of a name that gets no code.
};

// Sees a row with its text, and may fail the chunk or doubt it. It is spared the plain rows: two
// plain numbers and whatever follows them, or two words that hold no possible separator.
using RowCheck = std::function<void(std::string_view text, RowKind, const Row&, Chunk&)>;

struct EdgeReader {
  // Leaves in chunk.names the names that are new. An edge below the least weight gives a loop at
  // each end, so that its vertices stay.
  void Read(Chunk& chunk) const;

  const EdgeDialect& dialect;
  const ReadOptions& options;
  const NameCoding& coding;
  RowCheck check;

 private:
  void ReadNumberRows(std::string_view& rest, Chunk& chunk) const;
  bool ReadWordRow(std::string_view& rest, Chunk& chunk) const;
  void ReadRow(std::string_view& rest, Row& row, Chunk& chunk) const;
  void AddEnd(const Row& row, int end, Chunk& chunk) const;
  void LookUpNames(std::span<const char* const> row_of_name, Chunk& chunk) const;
};

}  // namespace regula::internal
