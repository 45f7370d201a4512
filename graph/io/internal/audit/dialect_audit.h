// Decides whether one vertex's rows could have caused a guessed dialect. Lemma 25: two files that
// differ only in one vertex's rows, and raise no doubt here, have their other rows read alike.
//
// It trusts nothing of the guess. It works out what the options and the lines above the table allow
// by themselves, and doubts any other answer.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/io/internal/audit/leading_rows.h>
#include <regula/graph/io/internal/guess_dialect.h>

namespace regula::internal {

// What each row must bear out, because the options and the heading do not settle it.
struct RowDuties {
  bool separator = false;
  std::optional<size_t> header_width;  // Set if row names could shift the columns.
};

struct DialectAudit {
  absl::Status doubt;  // It names the options that settle it.
  RowDuties duties;
};

// `text` is as GuessDialect left it, and nothing of it is consumed.
absl::StatusOr<DialectAudit> AuditDialect(TextStream& text, const GuessedDialect& guess,
                                          const ReadOptions& options, const VertexList* vertices);

}  // namespace regula::internal
