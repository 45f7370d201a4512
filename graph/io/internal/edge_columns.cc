#include <algorithm>

#include <absl/strings/match.h>
#include <absl/strings/str_join.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/edge_columns.h>
#include <regula/graph/io/internal/end_headers.h>
#include <regula/graph/io/internal/lookalikes.h>

namespace regula::internal {
namespace {

using Ends = std::array<size_t, 2>;

class ColumnChooser {
 public:
  ColumnChooser(std::string_view name, const Layout& layout, const ReadOptions& options,
                const VertexList* vertices)
      : name_(name),
        layout_(layout),
        options_(options),
        vertices_(vertices),
        first_(layout.rows[0].fields),
        body_(std::span(layout.rows).subspan(1)),
        header_(options.header) {
    // A public list settles it, whatever the vertices are called.
    if (!header_ && options.columns.empty() && vertices != nullptr &&
        vertices->HasEdgeAtStart(first_))
      header_ = false;
  }

  absl::StatusOr<EdgeColumns> Choose() && {
    REGULA_RETURN_IF_ERROR(options_.columns.empty() ? InferEnds() : FindGivenEnds());
    const bool header = header_ ? *header_ : FirstRowIsHeader();
    if (!header_ && options_.vertex_count && header != HeaderWithoutGuessing()) {
      return Error(Cat("cannot tell whether ", Quoted(Cell(first_, 0)), " and ",
                       Quoted(Cell(first_, 1)),
                       " head the columns or are an edge; pass --header or --no-header"));
    }
    if (header) columns_.header = {std::string(Cell(first_, 0)), std::string(Cell(first_, 1))};
    if (options_.columns.empty()) {
      REGULA_RETURN_IF_ERROR(CheckInferredEnds(header));
      columns_.width = std::max(header ? first_.size() : 2, UsualWidth(layout_.rows));
    }
    if (header && LacksHeaders() && !(numbered_[0] && numbered_[1])) {
      REGULA_RETURN_IF_ERROR(SkipRowNames());
    }
    return std::move(columns_);
  }

 private:
  absl::Status Error(std::string_view cause) const { return ErrorAt(name_, layout_.line, cause); }

  std::string_view Cell(const std::vector<std::string>& row, int end) const {
    return columns_.ends[end] < row.size() ? std::string_view(row[columns_.ends[end]]) : "";
  }

  // The comment above the table, as in "# source target", split like a row.
  std::vector<std::string> CommentedHeader() const {
    std::string_view text = layout_.last_comment;
    Row row;
    if (text.size() < 2) return {};
    text.remove_prefix(1);
    TakeRow(text, layout_.dialect, row);
    if (row.fields.size() != first_.size()) return {};
    return {row.fields.begin(), row.fields.end()};
  }

  absl::Status FindGivenEnds() {
    if (options_.columns.size() != 2) return Invalid("--columns takes two columns, as in 1,2");
    const std::vector<std::string> commented = CommentedHeader();
    for (const int end : {0, 1}) {
      const std::string& wanted = options_.columns[end];
      const auto find = [&](const std::vector<std::string>& row) -> size_t {
        const auto same = [&](const std::string& h) { return absl::EqualsIgnoreCase(h, wanted); };
        const auto exact = std::ranges::find(row, wanted);
        return (exact != row.end() ? exact : std::ranges::find_if(row, same)) - row.begin();
      };
      if (const uint64_t number = ParseDigits(wanted).value_or(0); number > 0) {
        columns_.ends[end] = number - 1;
        numbered_[end] = true;
      } else if (wanted != "0" && find(first_) < first_.size()) {
        columns_.ends[end] = find(first_);
        named_ = true;
      } else if (find(commented) < commented.size()) {
        columns_.ends[end] = find(commented);
      } else {
        return Error(Cat("no column ", Quoted(wanted), " among ",
                         Quoted(absl::StrJoin(first_, ", ")),
                         "; --columns takes two headers, or two numbers from 1"));
      }
    }
    if (columns_.ends[0] == columns_.ends[1]) return Invalid("--columns names one column twice");
    if (const auto opposite = FindOppositeHeaders(first_))
      named_ = named_ || *opposite == columns_.ends;
    return absl::OkStatus();
  }

  absl::Status InferEnds() {
    const bool may_be_header = header_.value_or(true);
    const bool words = may_be_header && std::ranges::none_of(first_, IsNumber);
    const size_t index = may_be_header ? CountIndexColumns(first_, 2) : 0;
    const auto opposite = may_be_header ? FindOppositeHeaders(first_) : std::nullopt;
    const auto paired = words ? FindPairedHeaders(std::span(first_).subspan(index)) : std::nullopt;
    const auto commented = FindOppositeHeaders(CommentedHeader());
    if (opposite && (words || !IsNumber(first_[0]))) {
      columns_.ends = *opposite;
      named_ = true;
    } else if (commented) {
      columns_.ends = *commented;
    } else {
      const Ends after_index = paired.value_or(Ends{0, 1});
      columns_.ends = {index + after_index[0], index + after_index[1]};
      paired_ = paired.has_value();
      unnamed_ = !paired_;
      // Not so if the table merely starts in the second column of a sheet.
      named_ = index > 0 && !(first_[0].empty() && (body_.empty() || body_[0].fields[0].empty()));
      if (const auto lookalike = DescribeLookalike(layout_)) return Error(*lookalike);
    }
    return absl::OkStatus();
  }

  // Whether some later row has an end that passes `test`. A repeated header does not count.
  template <typename Test>
  bool AnyLaterEnd(Test test) const {
    return std::ranges::any_of(body_, [&](const SampleRow& row) {
      return row.fields != first_ && (test(Cell(row.fields, 0)) || test(Cell(row.fields, 1)));
    });
  }

  bool OnlyNumbersFollow() const {
    return !body_.empty() && !AnyLaterEnd([](std::string_view end) { return !IsNumber(end); });
  }

  // A release may follow a count of the vertices, and then one vertex's rows must not decide
  // whether another's is read. This answer rests on the first row and on the kind of the names.
  bool HeaderWithoutGuessing() const {
    const std::string_view u = Cell(first_, 0);
    const std::string_view v = Cell(first_, 1);
    if (named_ && columns_.ends[0] + columns_.ends[1] != 1) return true;
    if (IsNumber(u) || IsNumber(v)) return false;
    return named_ || paired_ || (IsColumnName(u) && IsColumnName(v)) || OnlyNumbersFollow();
  }

  bool FirstRowIsHeader() {
    const std::string_view u = Cell(first_, 0);
    const std::string_view v = Cell(first_, 1);
    const bool leading = columns_.ends[0] + columns_.ends[1] == 1;
    if (named_ && !leading) return true;
    if (IsNumber(u) || IsNumber(v)) return false;
    if (vertices_ != nullptr && (vertices_->Find(u) || vertices_->Find(v))) return false;
    if (AnyLaterEnd([&](std::string_view end) { return end == u || end == v; })) {
      // A sheet of words has a header more often than it starts with the edge from "source" to
      // "target".
      return named_ && layout_.dialect.separator != kBlanks && GuessedHeader();
    }
    if (named_ || OnlyNumbersFollow()) return true;

    // Names of one pattern with the first row's, such as node3 after node1, show it to be an edge.
    const std::vector<std::string> words = HeaderWords(u);
    const bool like_others = !words.empty() && AnyLaterEnd([&](std::string_view end) {
      const std::vector<std::string> other = HeaderWords(end);
      return other.size() == words.size() && other.size() > 1 && other[0] == words[0];
    });
    const bool header =
        !like_others && ((paired_ && !body_.empty()) || (IsColumnName(u) && IsColumnName(v)) ||
                         GuessHeader(layout_.rows).value_or(false));
    columns_.header_in_doubt = !header && !like_others;
    return header && GuessedHeader();
  }

  // Leaves a warning, and returns true.
  bool GuessedHeader() {
    columns_.warnings.push_back(Cat(name_, ":", layout_.line, ": took ", Quoted(Cell(first_, 0)),
                                    " and ", Quoted(Cell(first_, 1)),
                                    " for a header; pass --no-header if they are an edge"));
    return true;
  }

  absl::Status CheckInferredEnds(bool header) {
    const bool leading = columns_.ends[0] + columns_.ends[1] == 1;
    const std::span<const SampleRow> data = header ? body_ : std::span(layout_.rows);
    if (paired_ && !leading && !header && !first_[0].empty()) {
      return Error("cannot tell which columns hold the vertices; name them with --columns");
    }
    const bool from_a_sheet = layout_.dialect.separator != kBlanks || header;
    if (leading && unnamed_ && from_a_sheet && !(header && LacksHeaders()) &&
        FirstColumnCounts(data) && EndsFollowFirstColumn(data)) {
      return AmbiguousIndex();
    }
    if (header && unnamed_ && first_.size() > columns_.ends[1] + 1) {
      columns_.warnings.push_back(Cat(name_, ": read the vertices from the columns ",
                                      Quoted(Cell(first_, 0)), " and ", Quoted(Cell(first_, 1)),
                                      "; --columns chooses others"));
    }
    return absl::OkStatus();
  }

  bool LacksHeaders() const { return !body_.empty() && body_[0].fields.size() > first_.size(); }

  // R gives the names of its rows no header, and by default puts them in quotes. Such a table is
  // shifted or refused, never read as it stands, whichever of its rows comes first.
  absl::Status SkipRowNames() {
    const bool keyed = FirstColumnIsKey(body_);
    if (!body_[0].starts_quoted || body_[0].fields.size() > first_.size() + 1) {
      return keyed && EndsFollowFirstColumn(body_) ? AmbiguousIndex() : absl::OkStatus();
    }
    // An empty last field is a trailing separator, or a column of R's that has no values yet.
    const auto ends_empty = [](const SampleRow& row) { return row.fields.back().empty(); };
    if (std::ranges::all_of(body_, ends_empty)) {
      if (!keyed || std::ranges::max(columns_.ends) + 1 == first_.size()) return absl::OkStatus();
      if (!FirstColumnCounts(body_)) return AmbiguousIndex();
    }
    if (!keyed) return AmbiguousIndex();
    for (const int end : {0, 1}) columns_.ends[end] += numbered_[end] ? 0 : 1;
    return absl::OkStatus();
  }

  absl::Status AmbiguousIndex() const {
    const auto flag = [this](size_t from) {
      return Cat("--columns ", columns_.ends[0] + from, ",", columns_.ends[1] + from);
    };
    return Error(Cat("the first column may only number the rows; pass ", flag(2),
                     " if it does, or ", flag(1), " if not"));
  }

  std::string_view name_;
  const Layout& layout_;
  const ReadOptions& options_;
  const VertexList* vertices_;
  const std::vector<std::string>& first_;
  std::span<const SampleRow> body_;
  std::optional<bool> header_;  // Where it need not be guessed.
  EdgeColumns columns_;
  std::array<bool, 2> numbered_ = {};  // The options give the end's column by its number.
  bool named_ = false;                 // The first row says, by its words, that it is a header.
  bool paired_ = false;                // The ends have headers such as node1 and node2.
  bool unnamed_ = false;  // The ends are the first two columns, for want of a better idea.
};

}  // namespace

absl::StatusOr<EdgeColumns> ChooseEdgeColumns(std::string_view name, const Layout& layout,
                                              const ReadOptions& options,
                                              const VertexList* vertices) {
  if (layout.rows.empty()) return EdgeColumns();
  return ColumnChooser(name, layout, options, vertices).Choose();
}

}  // namespace regula::internal
