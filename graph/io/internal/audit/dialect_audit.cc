#include <algorithm>
#include <functional>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/audit/dialect_audit.h>
#include <regula/graph/io/internal/audit/header_rule.h>
#include <regula/graph/io/internal/audit/lone_row.h>
#include <regula/graph/io/internal/audit/row_audit.h>
#include <regula/graph/io/internal/end_headers.h>

namespace regula::internal {
namespace {

using Fields = std::vector<std::string>;

class Auditor {
 public:
  Auditor(TextStream& text, const GuessedDialect& guess, const ReadOptions& options,
          const VertexList* vertices)
      : text_(text),
        guess_(guess),
        dialect_(guess.dialect),
        options_(options),
        vertices_(vertices),
        first_(guess.layout.rows[0].fields),
        first_line_(text.head().substr(0, text.head().find('\n'))) {}

  absl::StatusOr<DialectAudit> Run() && {
    const bool header = !dialect_.header.empty();
    certain_header_ = options_.header.value_or(NamesTheColumns() || CannotBeAnEdge());
    audit_.duties.separator =
        !options_.separator && (!certain_header_ || BlanksCouldMakeItAnEdge());
    if (header && !NumbersEveryColumn(options_)) audit_.duties.header_width = first_.size();
    if (certain_header_ && !header) {
      // The reader says better what is wrong with a vertex that is not listed.
      if (vertices_ != nullptr &&
          !EndsAreListed(first_, dialect_.columns, *vertices_, options_.bipartite))
        return std::move(audit_);
      DoubtHeader(guess_.layout.line);
    }
    CheckHeaderQuotes();
    CheckSeparator();
    if (certain_header_) {
      CheckColumns(ColumnsUnder(first_, options_.columns), guess_.row_names);
      return std::move(audit_);
    }
    const bool settled = options_.header || vertices_ != nullptr;
    if (settled && header) DoubtHeader(guess_.layout.line);
    if (!settled || (options_.columns.empty() && !guess_.layout.comments.empty())) {
      REGULA_ASSIGN_OR_RETURN(leading_, FindLeadingRows(text_, dialect_, options_));
      if (!leading_.complete) Doubt("one vertex's rows fill the start of the file", dialect_);
    }
    if (!settled) CheckFirstRows();
    CheckColumns(ColumnsOfComments(), /*row_names=*/false);
    return std::move(audit_);
  }

 private:
  void Doubt(std::string_view cause, const EdgeDialect& advice) {
    audit_.doubt.Update(
        ErrorAt(text_.name(), guess_.layout.line, Cat(cause, AskForDialect(advice, options_))));
  }

  void DoubtHeader(uint64_t line) {
    EdgeDialect headed = dialect_;
    EdgeDialect bare = dialect_;
    headed.header.resize(2);
    bare.header.clear();
    if (!dialect_.header.empty())
      bare.columns = ColumnsUnder({}, options_.columns).value_or(bare.columns);
    const bool weights = options_.min_weight.has_value();
    audit_.doubt.Update(ErrorAt(
        text_.name(), line,
        Cat("this row could be a header or an edge, and a private read may not guess; if the first "
            "row is a header pass ",
            SpellOut(headed, weights), ", and if it is an edge ", SpellOut(bare, weights))));
  }

  std::span<const std::string> CommentsAbove() const {
    return std::span(guess_.layout.comments).first(guess_.layout.comments_above);
  }

  Fields FieldsOfComment(std::string_view comment) const {
    comment.remove_prefix(1);
    return SplitLine(comment, options_.separator.value_or(OwnSeparator(comment)), dialect_.text);
  }

  // The first comment above the table that holds the columns which the options name.
  std::optional<EdgeColumns> ColumnsNamedInComment() const {
    for (const std::string& comment : CommentsAbove()) {
      if (const auto columns = ColumnsUnder(FieldsOfComment(comment), options_.columns))
        return columns;
    }
    return std::nullopt;
  }

  // To name a column is to say that there is a header, in a comment or else in the first row.
  bool NamesTheColumns() const {
    return !ColumnsUnder({}, options_.columns) && !ColumnsNamedInComment();
  }

  // A header such as "source,target,weight,first seen" is also two names with a blank between them.
  // It is taken for a header, but then settles nothing about the separator.
  bool BlanksCouldMakeItAnEdge() const {
    if (vertices_ != nullptr || options_.header || dialect_.text.separator == kBlanks) return false;
    const Fields fields = SplitLine(first_line_, kBlanks, dialect_.text);
    return !HasReservedEnd(fields, {}) || InAnyColumns([&](const EdgeColumns& columns) {
      return !HasReservedEnd(fields, columns);
    });
  }

  // Under the guessed separator, or any other but blanks.
  bool CouldJoinUnreservedNames(const EdgeColumns& columns) const {
    const auto unreserved = [&](char separator) {
      return !HasReservedEnd(SplitLine(first_line_, separator, dialect_.text), columns);
    };
    const auto another_would_do = [&](char separator) {
      return separator != dialect_.text.separator && unreserved(separator);
    };
    if (!options_.separator && std::ranges::any_of(std::string_view("\t;,|"), another_would_do)) {
      return true;
    }
    const bool by_r = columns.ends[0] + columns.ends[1] == 1 && first_line_.starts_with('"') &&
                      IsDefaultHeaderInR(first_);
    return !by_r && !HasReservedEnd(first_, columns);
  }

  // Whether `holds` of any columns that the options or a comment could choose.
  bool InAnyColumns(const std::function<bool(const EdgeColumns&)>& holds) const {
    const auto holds_under = [&](const Fields& header) {
      const std::optional<EdgeColumns> columns = ColumnsUnder(header, options_.columns);
      return columns && holds(*columns);
    };
    return holds_under({}) || std::ranges::any_of(CommentsAbove(), [&](const std::string& comment) {
             const Fields fields = FieldsOfComment(comment);
             return (!options_.columns.empty() || FindOppositeHeaders(fields)) &&
                    holds_under(fields);
           });
  }

  bool CannotBeAnEdge() const {
    return !InAnyColumns([&](const EdgeColumns& columns) {
      if (vertices_ == nullptr) return CouldJoinUnreservedNames(columns);
      return EndsAreListed(first_, columns, *vertices_, options_.bipartite) ||
             SeparatorOfListedEnds(first_line_, {dialect_.text, columns}, *vertices_,
                                   options_.bipartite);
    });
  }

  void CheckHeaderQuotes() {
    std::string_view rest = text_.head();
    Row row;
    TakeRow(rest, dialect_.text, row);
    const std::string cause = DoubtRow(first_line_, row, {}, guess_, options_, vertices_);
    if (!cause.empty()) audit_.doubt.Update(ErrorAt(text_.name(), guess_.layout.line, cause));
  }

  void CheckSeparator() {
    if (options_.separator) return;
    const char separator = dialect_.text.separator;
    const bool has_duty = audit_.duties.separator;
    // A certain header settles it. Any other is a row like the rest, for all that is known.
    const bool first_agrees =
        (has_duty && dialect_.header.empty()) || OwnSeparator(first_line_) == separator;
    if (!first_agrees || kUsualSeparators.find(separator) == std::string_view::npos ||
        (has_duty && options_.quotes == Quotes::kMultiline) ||
        (has_duty && vertices_ == nullptr && MayAllBeSplitAtBlanks(guess_.layout, text_.head()))) {
      Doubt("the rows could be split in more than one way", dialect_);
    }
  }

  // Without a certain header, the first two rows say whether the first is one, and must say the
  // same whichever vertex is left out.
  void CheckFirstRows() {
    for (const std::vector<LeadingRow>& rows : leading_.starts) {
      if (!dialect_.header.empty() &&
          (rows.empty() || !StandsApart(dialect_.header, rows[0].ends))) {
        DoubtHeader(guess_.layout.line);
      }
      if (rows.size() == 2 && StandsApart(rows[0].ends, rows[1].ends)) DoubtHeader(rows[0].line);
      if (!rows.empty() && IsUnmistakableHeader(rows[0].fields)) DoubtHeader(rows[0].line);
    }
    for (const SampleRow& row : guess_.layout.rows) {
      if (IsUnmistakableHeader(row.fields)) DoubtHeader(row.line);
    }
  }

  bool SameEnds(std::array<size_t, 2> a, const std::array<size_t, 2>& b) const {
    if (a != b && !options_.bipartite) std::swap(a[0], a[1]);
    return a == b;
  }

  // A comment such as "# day source target" is obeyed, unless the rows are too narrow for it.
  std::optional<EdgeColumns> ColumnsOfComments() {
    if (!options_.columns.empty()) {
      const std::optional<EdgeColumns> numbered = ColumnsUnder({}, options_.columns);
      return numbered ? numbered : ColumnsNamedInComment();
    }
    std::optional<EdgeColumns> columns = ColumnsUnder({}, {});
    std::vector<std::string> comments = guess_.layout.comments;
    comments.insert(comments.end(), leading_.comments.begin(), leading_.comments.end());
    for (size_t i = 0; i < comments.size(); ++i) {
      const Fields fields = FieldsOfComment(comments[i]);
      const std::optional<std::array<size_t, 2>> ends = FindOppositeHeaders(fields);
      if (!ends) continue;
      const auto too_narrow = [&](const std::vector<LeadingRow>& rows) {
        return !rows.empty() && rows[0].greatest_width <= std::ranges::max(*ends);
      };
      EdgeDialect advice = dialect_;
      advice.columns = {*ends, std::ranges::max(*ends) + 1};
      if (!SameEnds(*ends, dialect_.columns.ends)) {
        if (std::ranges::all_of(leading_.starts, too_narrow)) continue;
        Doubt("a comment heads other columns than the first row suggests", advice);
      } else if (i < guess_.layout.comments_above && IsUnmistakableHeader(fields) &&
                 !StartsWithListedName(comments[i])) {
        columns = advice.columns;
      }
    }
    return columns;
  }

  bool StartsWithListedName(const std::string& line) const {
    return vertices_ != nullptr &&
           vertices_->Find(SplitLine(line, OwnSeparator(line), dialect_.text)[0]);
  }

  void CheckColumns(std::optional<EdgeColumns> allowed, bool row_names) {
    if (allowed && row_names) {
      for (size_t& end : allowed->ends) ++end;
      if (allowed->weight) ++*allowed->weight;
    }
    const bool agrees = allowed && SameEnds(allowed->ends, dialect_.columns.ends) &&
                        (!options_.min_weight || allowed->weight == dialect_.columns.weight);
    const bool chosen_by_first_row =
        certain_header_ && !options_.header && options_.columns.empty();
    if (agrees && !(chosen_by_first_row && IsOddHeader(guess_.layout, vertices_))) return;
    if (!dialect_.header.empty() && !options_.header) return DoubtHeader(guess_.layout.line);
    Doubt("nothing above the table says which columns to read", dialect_);
  }

  TextStream& text_;
  const GuessedDialect& guess_;
  const EdgeDialect& dialect_;
  const ReadOptions& options_;
  const VertexList* vertices_;
  const Fields& first_;
  const std::string first_line_;
  bool certain_header_ = false;  // The first row is no vertex's, so it is in both files.
  LeadingRows leading_;
  DialectAudit audit_;
};

}  // namespace

absl::StatusOr<DialectAudit> AuditDialect(TextStream& text, const GuessedDialect& guess,
                                          const ReadOptions& options, const VertexList* vertices) {
  // Only a quote keeps the guess from seeing a first row that is there.
  if (guess.layout.rows.empty()) {
    if (text.head().empty()) return DialectAudit();
    return DialectAudit{ErrorAt(text.name(), text.line(),
                                Cat(kUnclosedQuote, ", or pass ",
                                    Option("quotes = Quotes::kNone", "--quotes none"))),
                        {}};
  }
  if (guess.layout.title_line != 0) {
    return DialectAudit{
        ErrorAt(text.name(), guess.layout.title_line,
                Cat("this looks like a title", AskForDialect(guess.dialect, options))),
        {}};
  }
  return Auditor(text, guess, options, vertices).Run();
}

}  // namespace regula::internal
