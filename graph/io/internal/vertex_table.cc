#include <algorithm>
#include <set>

#include <absl/strings/match.h>
#include <absl/strings/str_join.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/vertex_list.h>
#include <regula/graph/io/internal/vertex_table.h>

namespace regula::internal {
namespace {

std::string_view CellOf(const SampleRow& row, size_t column) {
  return column < row.fields.size() ? std::string_view(row.fields[column]) : "";
}

bool LastWordIsOneOf(std::string_view header, std::string_view list) {
  const std::vector<std::string> words = HeaderWords(header);
  return !words.empty() && IsOneOf(words.back(), list);
}

// "1<tab>6 months" starts with two numbers between blanks, but it is the tab that separates.
bool HasTabAfterEachName(std::string_view text, const Layout& layout) {
  return layout.dialect.separator == kBlanks && !layout.rows.empty() &&
         std::ranges::all_of(layout.rows, [&](const SampleRow& row) {
           const size_t blank = text.find_first_of(" \t\n", row.offset);
           return blank > row.offset &&
                  text.substr(std::min(blank, text.size())).starts_with('\t') &&
                  !text.substr(blank).starts_with("\t\t");
         });
}

// R writes no header above the names of its rows, and puts both in quotes.
bool LacksFirstHeader(const std::vector<SampleRow>& rows) {
  return rows.size() > 1 && rows[0].starts_quoted &&
         std::all_of(rows.begin() + 1, rows.end(), [&](const SampleRow& row) {
           return row.starts_quoted && row.fields.size() == rows[0].fields.size() + 1;
         });
}

// R heads a bare vector "x", and an unnamed column "V1". Beside such names, they are names too.
bool IsDefaultHeaderOfR(const std::vector<SampleRow>& rows) {
  const std::string_view first = rows[0].fields[0];
  const auto alike = [&](const SampleRow& row) {
    const std::string_view name = row.fields[0];
    return first == "x" ? name.size() == 1 && !IsNumber(name)
                        : name.starts_with('V') && IsNumber(name.substr(1));
  };
  return rows[0].starts_quoted && (first == "x" || first == "V1") &&
         std::none_of(rows.begin() + 1, rows.end(), alike);
}

}  // namespace

bool HeadsNames(std::string_view header) {
  const std::vector<std::string> words = HeaderWords(header);
  return LastWordIsOneOf(header, "id name node vertex user person") &&
         (words.size() == 1 || !HeadsGroups(words[words.size() - 2]));
}

bool HeadsGroups(std::string_view header) {
  const std::vector<std::string> words = HeaderWords(header);
  const bool qualified = words.size() > 1 && IsOneOf(words.back(), "id name");
  return LastWordIsOneOf(qualified ? words[words.size() - 2] : header,
                         "label group part partition class cluster community block membership");
}

absl::StatusOr<VertexTable> VertexTable::Parse(std::string name, std::string text,
                                               TableOptions options,
                                               const std::vector<std::string>& named,
                                               const VertexList* known) {
  if (!options.separator) {
    REGULA_ASSIGN_OR_RETURN(const Layout layout, DetectLayout(name, text, options));
    if (HasTabAfterEachName(text, layout)) options.separator = '\t';
  }
  if (!options.skip_lines) {
    // R's header is narrower than its rows, and is no title.
    TableOptions whole = options;
    whole.skip_lines = 0;
    const absl::StatusOr<Layout> layout = DetectLayout(name, text, whole);
    if (layout.ok() && LacksFirstHeader(layout->rows)) options = whole;
  }
  REGULA_ASSIGN_OR_RETURN(Table parsed, Table::Parse(std::move(name), std::move(text), options));
  VertexTable result(std::move(parsed));
  const std::vector<SampleRow>& rows = result.table_.layout().rows;
  if (rows.empty()) return result;

  const std::vector<std::string>& first = rows[0].fields;
  const bool asked_for = std::ranges::any_of(named, [&](const std::string& wanted) {
    return !wanted.empty() && (wanted == "0" || !ParseDigits(wanted)) &&
           std::ranges::any_of(
               first, [&](const std::string& h) { return absl::EqualsIgnoreCase(h, wanted); });
  });
  const bool narrow = LacksFirstHeader(rows);
  const bool above_index = first[0].empty() && rows.size() > 1 && !rows[1].fields[0].empty();
  const bool is_vertex = known != nullptr && known->Find(first[0]);
  const bool guessed = result.table_.has_header() || above_index || IsDefaultHeaderOfR(rows);
  const bool has_header = asked_for || narrow || (guessed && !is_vertex);
  result.table_.set_has_header(has_header);
  if (has_header) result.header_ = first;
  if (narrow) result.header_.insert(result.header_.begin(), "");
  result.sample_.assign(rows.begin() + (has_header ? 1 : 0), rows.end());
  return result;
}

absl::StatusOr<size_t> VertexTable::FindColumn(const std::string& wanted,
                                               std::string_view option) const {
  if (const uint64_t number = ParseDigits(wanted).value_or(0); number > 0) return number - 1;
  const auto same = [&](const std::string& h) { return absl::EqualsIgnoreCase(h, wanted); };
  auto found = std::ranges::find(header_, wanted);
  if (found == header_.end()) found = std::ranges::find_if(header_, same);
  if (found != header_.end()) return found - header_.begin();
  return Invalid(table_.name(), ": no column ", Quoted(wanted), " among ",
                 Quoted(absl::StrJoin(table_.first_row(), ", ")), "; ", option,
                 " takes a header, or a number from 1");
}

bool VertexTable::IsDistinct(size_t column) const {
  std::set<std::string_view> cells;
  std::set<std::vector<std::string>> rows;  // A row may be repeated whole.
  for (const SampleRow& row : sample_) {
    cells.insert(CellOf(row, column));
    rows.insert(row.fields);
  }
  return cells.size() == rows.size();
}

size_t VertexTable::GuessNameColumn(size_t columns, const VertexList* known) const {
  const auto holds_only = [&](size_t column, const auto& test) {
    return std::ranges::all_of(sample_,
                               [&](const SampleRow& r) { return test(CellOf(r, column)); });
  };
  const auto listed = [&](std::string_view name) { return known == nullptr || known->Find(name); };
  const auto counts = [](std::string_view cell) { return cell.empty() || IsNumber(cell); };
  const size_t index = CountIndexColumns(header_.empty() ? table_.first_row() : header_, columns);
  if (header_.empty())
    return table_.first_row().empty() || !table_.first_row()[0].empty() ? 0 : index;

  // An index of words, or one before a column that repeats itself, is the names.
  const bool skips_index = index > 0 && holds_only(0, counts) && IsDistinct(index);
  const size_t first = skips_index ? index : 0;
  std::vector<size_t> candidates;
  for (size_t column = index; column < header_.size(); ++column) {
    if (HeadsNames(header_[column]) && IsDistinct(column)) candidates.push_back(column);
  }
  // "email,name" starts with its names, and "age,name" and "group,name" do not.
  const bool first_is_key =
      IsDistinct(first) && !HeadsGroups(header_[first]) && !IsAttributeName(header_[first]);
  candidates.insert(first_is_key ? candidates.begin() : candidates.end(), first);
  candidates.push_back(0);
  const auto found =
      std::ranges::find_if(candidates, [&](size_t column) { return holds_only(column, listed); });
  return found != candidates.end() ? *found : candidates[0];
}

}  // namespace regula::internal
