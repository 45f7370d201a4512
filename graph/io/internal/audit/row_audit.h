#pragma once

#include <string>
#include <string_view>

#include <regula/graph/io/internal/audit/dialect_audit.h>

namespace regula::internal {

// The part of Lemma 25 that each row must meet by itself. Returns why the row does not bear out the
// guess, and the options that settle it, or nothing. The plain rows that EdgeReader does not show
// to its check meet it by their form.
std::string DoubtRow(std::string_view text, const Row& row, const RowDuties& duties,
                     const GuessedDialect& guess, const ReadOptions& options,
                     const VertexList* vertices);

// Ends a doubt's message.
std::string AskForDialect(const EdgeDialect& dialect, const ReadOptions& options);

}  // namespace regula::internal
