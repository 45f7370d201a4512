// JSON Lines, with an object for each row, or one JSON array of such objects. A member of a nested
// object or array is a column of its own, such as "address.city" or "tags.0".

#include <algorithm>
#include <utility>

#include <absl/container/flat_hash_map.h>

#include <regula/core/internal/json.h>
#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/data/internal/formats.h>
#include <regula/functions/data/internal/series.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

using regula::internal::ErrorAt;
using regula::internal::Json;

constexpr std::string_view kJsonBlanks = " \t\r\n";

// The text from its first line that is neither blank nor a comment.
std::string_view SkipJsonComments(std::string_view text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(kJsonBlanks), text.size()));
    if (!text.starts_with('#') && !text.starts_with("//")) return text;
    regula::internal::TakeLine(text);
  }
}

// Python writes NaN and Infinity, which JSON does not have. This puts them in quotes.
std::string QuoteNonFinite(std::string_view text) {
  std::string quoted;
  bool in_string = false;
  while (!text.empty()) {
    size_t length = in_string && text[0] == '\\' ? 2 : 1;
    in_string = in_string != (text[0] == '"');
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!in_string && text.starts_with(word)) length = word.size();
    }
    const std::string_view token = text.substr(0, length);
    quoted += length > 2 ? Cat("\"", token, "\"") : token;
    text.remove_prefix(token.size());
  }
  return quoted;
}

// Fills columns from the events of nlohmann's parser, whose interface gives the methods their
// names. NOLINTBEGIN(readability-identifier-naming)
class RecordReader {
 public:
  // Rows that each have keys of their own would take memory in proportion to the square of the
  // text.
  explicit RecordReader(size_t bytes) : max_cells_(std::max(size_t{1} << 22, 8 * bytes)) {}

  absl::Status Read(std::string_view json, bool in_array) {
    expects_array_ = in_array;
    std::string mended;
    if (json.find("NaN") != std::string::npos || json.find("Infinity") != std::string::npos) {
      json = mended = QuoteNonFinite(json);
    }
    Json::sax_parse(json, this);
    return fault_;
  }

  size_t rows() const { return rows_; }
  bool has_plain_member() const { return has_plain_member_; }

  std::vector<Table::Series> Finish() && {
    std::vector<Table::Series> series;
    for (Cells& column : columns_) {
      for (; column.rows < rows_; ++column.rows) column.builder.Add("");
      series.push_back(std::move(column.builder).Finish(std::move(column.name)));
    }
    return series;
  }

  bool null() { return Add(""); }
  bool boolean(bool value) { return Add(value ? "true" : "false"); }
  bool number_integer(int64_t value) { return Add(Cat(value)); }
  bool number_unsigned(uint64_t value) { return Add(Cat(value)); }
  bool number_float(double value, const std::string& /*text*/) { return Add(Decimal(value)); }
  bool string(const std::string& text) { return Add(regula::internal::Trim(text)); }
  bool binary(const Json::binary_t& /*bytes*/) { return Add(""); }
  bool start_object(size_t /*size*/) { return Open(/*array=*/false); }
  bool start_array(size_t /*size*/) { return std::exchange(expects_array_, false) || Open(true); }
  bool end_object() { return Close(); }
  bool end_array() { return open_.empty() || Close(); }
  bool key(const std::string& name) {
    path_.resize(open_.back().prefix);
    path_ += name;
    return true;
  }
  bool parse_error(size_t /*at*/, const std::string& token, const Json::exception& /*error*/) {
    return Fail("this is not valid JSON, near ", Quoted(token));
  }

 private:
  struct Cells {
    std::string name;
    SeriesBuilder builder = SeriesBuilder();
    size_t rows = 0;
  };
  struct Container {
    size_t prefix;  // The length of the part of the path that its members share.
    bool array;
    size_t members = 0;
  };

  template <typename... Parts>
  bool Fail(const Parts&... parts) {
    fault_ = Invalid(parts...);
    return false;
  }

  void NameElement() {
    if (open_.back().array) key(Cat(open_.back().members++));
  }

  bool Open(bool array) {
    constexpr size_t kLongestPath = 1024;
    if (open_.empty()) {
      if (array) return Fail("each row must be a JSON object, not an array");
      path_.clear();
    } else {
      NameElement();
      path_ += '.';
    }
    open_.push_back({path_.size(), array});
    return path_.size() <= kLongestPath ||
           Fail("a nested member's name may have at most ", Commas(kLongestPath), " bytes");
  }

  bool Close() {
    open_.pop_back();
    if (open_.empty()) ++rows_;
    return rows_ * columns_.size() <= max_cells_ ||
           Fail("the rows share too few keys to make a table");
  }

  bool Add(std::string_view cell) {
    if (open_.empty()) return Fail("each row must be a JSON object");
    NameElement();
    has_plain_member_ |= open_.size() == 1;
    const auto [entry, added] = column_of_.try_emplace(path_, columns_.size());
    if (added) columns_.push_back({path_});
    if (columns_.size() > kMaxColumns) {
      return Fail("a table has at most ", Commas(kMaxColumns), " columns");
    }
    if (rows_ * columns_.size() > max_cells_) {
      return Fail("the rows share too few keys to make a table");
    }
    Cells& column = columns_[entry->second];
    if (column.rows > rows_) return Fail("the key ", Quoted(path_), " is given twice");
    for (; column.rows < rows_; ++column.rows) column.builder.Add("");
    column.builder.Add(cell);
    ++column.rows;
    return true;
  }

  size_t max_cells_;
  size_t rows_ = 0;
  bool expects_array_ = false;
  bool has_plain_member_ = false;
  std::string path_;
  std::vector<Container> open_;
  std::vector<Cells> columns_;
  absl::flat_hash_map<std::string, size_t> column_of_;
  absl::Status fault_;
};
// NOLINTEND(readability-identifier-naming)

}  // namespace

bool LooksLikeJson(std::string_view text) {
  text = SkipJsonComments(text);
  const size_t second = text.find_first_not_of(kJsonBlanks, 1);
  if (second == std::string_view::npos) return false;
  return text[0] == '{' ? text[second] == '"' || text[second] == '}'
                        : text[0] == '[' && (text[second] == '{' || text[second] == '[');
}

absl::StatusOr<Table> ParseJsonRecords(const std::string& name, std::string_view text) {
  constexpr std::string_view kWayOut =
      "write a JSON object on each line, as pandas does with orient=\"records\", lines=True";
  Table table{.columns = {}, .source = name};
  RecordReader reader(text.size());
  const bool in_array = SkipJsonComments(text).starts_with('[');
  if (in_array) {
    const absl::Status status = reader.Read(SkipJsonComments(text), /*in_array=*/true);
    if (!status.ok()) return At(Cat(name, ": row ", reader.rows() + 1), status);
  }
  for (uint32_t number = 1; !in_array && !text.empty(); ++number) {
    const std::string_view line = regula::internal::Trim(regula::internal::TakeLine(text));
    if (SkipJsonComments(line).empty()) continue;
    if (const absl::Status status = reader.Read(line, /*in_array=*/false); !status.ok()) {
      return ErrorAt(name, number, Cat(status.message(), "; ", kWayOut));
    }
    table.lines.push_back(number);
  }
  if (!in_array && reader.rows() == 1 && !reader.has_plain_member()) {
    return Invalid(name, ": this is one JSON object of lists or objects, not a row; ", kWayOut);
  }
  table.columns = std::move(reader).Finish();
  if (table.columns.empty()) return Invalid(name, ": no row has a value");
  return table;
}

}  // namespace regula::fn::internal
