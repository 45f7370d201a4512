#include <algorithm>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/guess_dialect.h>
#include <regula/graph/io/internal/row_faults.h>

namespace regula::internal {
namespace {

// Leaves `text` at the table's first row.
absl::StatusOr<Layout> SkipToTable(TextStream& text, const ReadOptions& options,
                                   const VertexList* vertices) {
  TableOptions table = {.separator = options.separator,
                        .skip_lines = options.skip_lines,
                        .comments = options.comments.value_or("#%"),
                        .quotes = options.quotes};
  std::vector<std::string> comments;  // From the blocks that held nothing else.
  while (true) {
    REGULA_ASSIGN_OR_RETURN(Layout layout,
                            DetectLayout(text.name(), text.head(), table, text.line()));
    if (layout.title_line != 0 && vertices != nullptr) {
      // No edge between listed vertices is ever taken for a title.
      table.skip_lines = 0;
      REGULA_ASSIGN_OR_RETURN(Layout whole,
                              DetectLayout(text.name(), text.head(), table, text.line()));
      const auto is_lost_edge = [&](const SampleRow& row) {
        return row.line < layout.line && vertices->HasEdgeAtStart(row.fields);
      };
      if (std::ranges::any_of(whole.rows, is_lost_edge)) layout = std::move(whole);
    }
    const bool nothing_yet = layout.rows.empty() && layout.offset == text.head().size();
    REGULA_RETURN_IF_ERROR(text.Skip(layout.offset));
    layout.comments.insert(layout.comments.begin(), comments.begin(), comments.end());
    layout.comments_above += comments.size();
    if (!nothing_yet || text.head().empty()) return layout;
    comments = std::move(layout.comments);
    comments.resize(std::min(comments.size(), kMaxSampledComments));
  }
}

}  // namespace

absl::StatusOr<GuessedDialect> GuessDialect(TextStream& text, const ReadOptions& options,
                                            const VertexList* vertices) {
  GuessedDialect guess;
  REGULA_ASSIGN_OR_RETURN(guess.layout, SkipToTable(text, options, vertices));
  const Layout& layout = guess.layout;
  guess.dialect.text = layout.dialect;
  guess.dialect.skip_lines =
      layout.title_line != 0 ? layout.line - 1 : options.skip_lines.value_or(0);
  if (!layout.rows.empty())
    REGULA_RETURN_IF_ERROR(GuessColumns(text.name(), options, vertices, guess));

  // Just above the table, a comment that could be an edge is most often a header.
  if (const std::string cause = FindCommentFault(layout.last_comment, guess.dialect, options);
      !cause.empty() && guess.dialect.header.empty()) {
    const absl::Status fault = ErrorAt(text.name(), layout.last_comment_line, cause);
    if (layout.rows.empty()) return fault;
    if (!IsNumber(layout.rows[0].fields[0])) guess.warnings.emplace_back(fault.message());
  }
  if (layout.title_line != 0) {
    guess.warnings.push_back(Cat(text.name(), ":", layout.title_line, ": skipped a title; ",
                                 Option("skip_lines", "--skip-lines"),
                                 " says how many lines to skip"));
  }
  return guess;
}

}  // namespace regula::internal
