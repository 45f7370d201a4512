#include <algorithm>

#include <absl/strings/str_join.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/graph/io/internal/end_headers.h>
#include <regula/graph/io/internal/guess_dialect.h>
#include <regula/graph/io/internal/lookalikes.h>

namespace regula::internal {
namespace {

using Ends = std::array<size_t, 2>;

class ColumnChooser {
 public:
  ColumnChooser(std::string_view name, const ReadOptions& options, const VertexList* vertices,
                GuessedDialect& guess)
      : name_(name),
        guess_(guess),
        ends_(guess.dialect.columns.ends),
        layout_(guess.layout),
        options_(options),
        vertices_(vertices),
        first_(layout_.rows[0].fields),
        body_(std::span(layout_.rows).subspan(1)),
        header_(options.header) {
    // A public list settles it, whatever the vertices are called.
    if (!header_ && options.columns.empty() && vertices != nullptr &&
        vertices->HasEdgeAtStart(first_))
      header_ = false;
  }

  absl::Status Choose() {
    REGULA_RETURN_IF_ERROR(options_.columns.empty() ? InferEnds() : FindGivenEnds());
    const bool header = header_ ? *header_ : FirstRowIsHeader();
    if (header)
      guess_.dialect.header = {std::string(Cell(first_, 0)), std::string(Cell(first_, 1))};
    if (options_.columns.empty()) {
      REGULA_RETURN_IF_ERROR(CheckInferredEnds(header));
      guess_.usual_width = std::max(header ? first_.size() : 2, UsualWidth(layout_.rows));
    }
    if (header && LacksHeaders() && !(numbered_[0] && numbered_[1])) {
      REGULA_RETURN_IF_ERROR(SkipRowNames());
    }
    return ChooseWeight(header);
  }

 private:
  absl::Status Error(std::string_view cause) const { return ErrorAt(name_, layout_.line, cause); }

  std::string_view Cell(const std::vector<std::string>& row, int end) const {
    return ends_[end] < row.size() ? std::string_view(row[ends_[end]]) : "";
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
    const std::string option = Option("columns", "--columns");
    if (options_.columns.size() != 2 && options_.columns.size() != 3) {
      return Invalid(option, " takes two columns, as in 1,2, and then perhaps the weight's");
    }
    const std::vector<std::string> commented = CommentedHeader();
    for (size_t i = 0; i < options_.columns.size(); ++i) {
      const std::string& wanted = options_.columns[i];
      const bool numbered = FindColumn({}, wanted).has_value();
      std::optional<size_t> column = FindColumn(first_, wanted);
      named_ = named_ || (column && !numbered);
      if (!column) column = FindColumn(commented, wanted);
      if (!column) {
        return Error(Cat("no column ", Quoted(wanted), " among ",
                         Quoted(absl::StrJoin(first_, ", ")), "; ", option,
                         " takes two headers, or two numbers from 1"));
      }
      numbered_[i] = numbered;
      (i < 2 ? ends_[i] : guess_.dialect.columns.weight.emplace()) = *column;
    }
    if (ends_[0] == ends_[1]) return Invalid(option, " names one column twice");
    if (const auto opposite = FindOppositeHeaders(first_)) named_ = named_ || *opposite == ends_;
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
      ends_ = *opposite;
      named_ = true;
    } else if (commented) {
      ends_ = *commented;
    } else {
      const Ends after_index = paired.value_or(Ends{0, 1});
      ends_ = {index + after_index[0], index + after_index[1]};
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

  bool FirstRowIsHeader() {
    const std::string_view u = Cell(first_, 0);
    const std::string_view v = Cell(first_, 1);
    const bool leading = ends_[0] + ends_[1] == 1;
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
    guess_.header_in_doubt = !header && !like_others;
    return header && GuessedHeader();
  }

  // Leaves a warning, and returns true.
  bool GuessedHeader() {
    guess_.warnings.push_back(Cat(name_, ":", layout_.line, ": took ", Quoted(Cell(first_, 0)),
                                  " and ", Quoted(Cell(first_, 1)), " for a header; pass ",
                                  Option("header = false", "--no-header"), " if they are an edge"));
    return true;
  }

  absl::Status CheckInferredEnds(bool header) {
    const bool leading = ends_[0] + ends_[1] == 1;
    const std::span<const SampleRow> data = header ? body_ : std::span(layout_.rows);
    if (paired_ && !leading && !header && !first_[0].empty()) {
      return Error(Cat("cannot tell which columns hold the vertices; name them with ",
                       Option("columns", "--columns")));
    }
    const bool from_a_sheet = layout_.dialect.separator != kBlanks || header;
    if (leading && unnamed_ && from_a_sheet && !(header && LacksHeaders()) &&
        FirstColumnCounts(data) && EndsFollowFirstColumn(data)) {
      return AmbiguousIndex();
    }
    if (header && unnamed_ && first_.size() > ends_[1] + 1) {
      guess_.warnings.push_back(Cat(name_, ": read the vertices from the columns ",
                                    Quoted(Cell(first_, 0)), " and ", Quoted(Cell(first_, 1)), "; ",
                                    Option("columns", "--columns"), " chooses others"));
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
      if (!keyed || std::ranges::max(ends_) + 1 == first_.size()) return absl::OkStatus();
      if (!FirstColumnCounts(body_)) return AmbiguousIndex();
    }
    if (!keyed) return AmbiguousIndex();
    for (const int end : {0, 1}) ends_[end] += numbered_[end] ? 0 : 1;
    guess_.row_names = true;
    return absl::OkStatus();
  }

  absl::Status AmbiguousIndex() const {
    return Error(Cat("the first column may only number the rows; pass ",
                     ColumnsOption({ends_[0] + 1, ends_[1] + 1}), " if it does, or ",
                     ColumnsOption(ends_), " if not"));
  }

  absl::Status ChooseWeight(bool header) {
    std::optional<size_t>& weight = guess_.dialect.columns.weight;
    const size_t shift = guess_.row_names && !numbered_[2] ? 1 : 0;
    if (!weight) {
      weight = WeightUnder(header ? first_ : std::vector<std::string>(),
                           {ends_[0] - shift, ends_[1] - shift});
    }
    if (weight) *weight += shift;
    if (weight || !options_.min_weight) return absl::OkStatus();
    return Error(Cat("cannot tell which column holds the weights; name it as the third of ",
                     Option("columns", "--columns")));
  }

  std::string_view name_;
  GuessedDialect& guess_;
  Ends& ends_;
  const Layout& layout_;
  const ReadOptions& options_;
  const VertexList* vertices_;
  const std::vector<std::string>& first_;
  std::span<const SampleRow> body_;
  std::optional<bool> header_;  // Where it need not be guessed.
  std::array<bool, 3> numbered_ =
      {};                 // The options give the end's or weight's column by its number.
  bool named_ = false;    // The first row says, by its words, that it is a header.
  bool paired_ = false;   // The ends have headers such as node1 and node2.
  bool unnamed_ = false;  // The ends are the first two columns, for want of a better idea.
};

}  // namespace

absl::Status GuessColumns(std::string_view name, const ReadOptions& options,
                          const VertexList* vertices, GuessedDialect& guess) {
  return ColumnChooser(name, options, vertices, guess).Choose();
}

}  // namespace regula::internal
