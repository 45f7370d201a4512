#include <algorithm>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/audit/lone_row.h>
#include <regula/graph/io/internal/audit/row_audit.h>
#include <regula/graph/io/internal/end_headers.h>

namespace regula::internal {
namespace {

// Whether the row, with no other to go by, would be read as the dialect reads it.
bool BearsOutSeparator(std::string_view text, const Row& row, const EdgeDialect& dialect,
                       const ReadOptions& options, const VertexList* vertices) {
  char own = OwnSeparator(text);
  if (own == dialect.text.separator) return true;
  if (vertices != nullptr) {
    own = SeparatorOfListedEnds(text, dialect, *vertices, options.bipartite).value_or(own);
  }
  const std::vector<std::string> fields = SplitLine(text, own, dialect.text);
  const auto agrees = [&](size_t i) { return i < fields.size() && fields[i] == row.At(i); };
  // A weight may fill the rest of the row, so then every field counts.
  if (options.min_weight) return std::ranges::equal(fields, row.fields);
  return std::ranges::all_of(dialect.columns.ends, agrees);
}

// No row bears out both answers.
bool BearsOutRowNames(std::string_view text, const Row& row, size_t header_width,
                      const GuessedDialect& guess) {
  const bool wider = text.starts_with('"') && row.fields.size() > header_width;
  if (guess.row_names) {
    return wider && row.fields.size() == header_width + 1 && !row.fields.back().empty();
  }
  return !wider || row.At(std::ranges::max(guess.dialect.columns.ends) + 1).empty();
}

}  // namespace

std::string AskForDialect(const EdgeDialect& dialect, const ReadOptions& options) {
  return Cat("; a private read cannot rest on that guess, so check these and pass them: ",
             SpellOut(dialect, options.min_weight.has_value()));
}

std::string DoubtRow(std::string_view text, const Row& row, const RowDuties& duties,
                     const GuessedDialect& guess, const ReadOptions& options,
                     const VertexList* vertices) {
  if (!options.quotes && row.quote_runs_on) {
    return Cat(
        "a quote opens here and does not close on its line, so it could swallow other rows; "
        "pass ",
        Option("quotes = Quotes::kNone", "--quotes none"), " if quotes are ordinary text, or ",
        Option("Quotes::kMultiline", "--quotes multiline"),
        " if the file's writer encloses and doubles them as RFC 4180 says");
  }
  if (duties.separator && !BearsOutSeparator(text, row, guess.dialect, options, vertices)) {
    return Cat("by itself, this row would be split in another way",
               AskForDialect(guess.dialect, options));
  }
  if (duties.header_width && !BearsOutRowNames(text, row, *duties.header_width, guess)) {
    const auto [u, v] = guess.dialect.columns.ends;
    const size_t shift = guess.row_names && u > 0 && v > 0 ? 1 : 0;
    return Cat("the first column may only name the rows; pass ",
               ColumnsOption({u - shift + 1, v - shift + 1}), " if it does, or ",
               ColumnsOption({u - shift, v - shift}), " if not");
  }
  return {};
}

}  // namespace regula::internal
