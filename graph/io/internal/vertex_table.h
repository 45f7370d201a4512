// A table with a row for each vertex: a vertex file, labels or a partition. Such a file is public,
// so anything in it may guide a guess about it. Nothing about the edges may.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/internal/text/table.h>

namespace regula::internal {

class VertexList;

class VertexTable {
 public:
  // `named` holds the columns that the caller asks for. One that is found in the first row shows
  // that row to be a header. `known` is the list of vertices, or null if it may not be consulted.
  static absl::StatusOr<VertexTable> Parse(std::string name, std::string text, TableOptions options,
                                           const std::vector<std::string>& named,
                                           const VertexList* known);

  const Table& table() const { return table_; }

  // One for each column, R's unheaded row names included. Empty if there is no header.
  const std::vector<std::string>& header() const { return header_; }

  // The first rows below the header.
  const std::vector<SampleRow>& sample() const { return sample_; }

  // The column with the header or the number `wanted`. `option` is what messages call the request.
  absl::StatusOr<size_t> FindColumn(const std::string& wanted, std::string_view option) const;

  // The column of names, in a table that needs `columns` columns beside any index.
  size_t GuessNameColumn(size_t columns, const VertexList* known) const;

  // Whether no two of the first rows agree in this column.
  bool IsDistinct(size_t column) const;

 private:
  explicit VertexTable(Table table) : table_(std::move(table)) {}

  Table table_;
  std::vector<std::string> header_;
  std::vector<SampleRow> sample_;
};

// Whether the header's last word says that its column holds vertices, or groups of them.
bool HeadsNames(std::string_view header);
bool HeadsGroups(std::string_view header);

}  // namespace regula::internal
