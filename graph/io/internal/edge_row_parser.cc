#include <algorithm>
#include <array>
#include <cstring>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/edge_row_parser.h>
#include <regula/graph/io/internal/end_headers.h>

namespace regula::internal {

namespace {

// Moves past a name that needs no care: it starts with a letter, and is printable ASCII without
// blanks or the separator.
bool ReadPlainWord(const char*& at, char separator, std::string_view& word) {
  if (!absl::ascii_isalpha(*at)) return false;
  constexpr uint64_t kOnes = 0x0101010101010101;
  const char* const start = at;
  for (int length = 8; length == 8; at += length) {
    uint64_t bytes = 0;
    std::memcpy(&bytes, at, sizeof(bytes));
    // The lowest top bit that is set marks the first byte below '!', above 127, or the separator.
    const uint64_t others = bytes ^ (kOnes * static_cast<uint8_t>(separator));
    const uint64_t stops = (bytes - kOnes * '!') | bytes | (others - kOnes);
    length = std::countr_zero(stops & kOnes * 0x80) / 8;
  }
  word = {start, at};
  return true;
}

void AddName(std::string_view name, Chunk& chunk) {
  chunk.names.push_back(name);
  chunk.places.push_back(chunk.ends.size());
  chunk.ends.push_back(0);
}

// In a sheet that uses decimal commas, 1.000 is a thousand.
bool MayBeThousands(std::string_view name) {
  return name.size() <= 7 && name.ends_with(".000") && IsNumber(name) && name[0] != '0';
}

}  // namespace

void EdgeRowParser::Parse(Chunk& chunk) const {
  const bool plain = columns_.ends == std::array<size_t, 2>{0, 1} && !options_.bipartite &&
                     !absl::ascii_isalnum(dialect_.separator) &&
                     std::ranges::none_of(dialect_.comments, absl::ascii_isalnum);
  std::string_view rest = chunk.text;
  Row row;
  std::vector<const char*> row_of_name;  // Kept only where a name can be refused.
  while (!rest.empty()) {
    if (plain && coding_.direct > 0 && absl::ascii_isdigit(rest[0])) ParseNumberRows(rest, chunk);
    if (rest.empty()) break;
    const char* const start = rest.data();
    if (!plain || !ParseWordRow(rest, chunk)) {
      const RowKind kind = TakeRow(rest, dialect_, row);
      if (std::string cause = ParseRow(kind, row, chunk); !cause.empty()) {
        chunk.Fail(start, std::move(cause));
        break;
      }
    }
    if (coding_.others == nullptr) row_of_name.resize(chunk.names.size(), start);
  }
  LookUpNames(row_of_name, chunk);
}

void EdgeRowParser::LookUpNames(std::span<const char* const> row_of_name, Chunk& chunk) const {
  const NameTable* const known =
      coding_.listed != nullptr ? &coding_.listed->keys() : coding_.others;
  std::vector<uint32_t> indices(chunk.names.size(), NameTable::kAbsent);
  if (known != nullptr) known->FindAll(chunk.names, indices);
  size_t fresh = 0;
  for (size_t i = 0; i < indices.size(); ++i) {
    if (indices[i] != NameTable::kAbsent) {
      chunk.ends[chunk.places[i]] = coding_.direct + indices[i];
    } else if (coding_.others == nullptr) {
      return chunk.Fail(row_of_name[i],
                        Cat("vertex ", Quoted(chunk.names[i]), " ", coding_.refusal));
    } else {
      chunk.names[fresh] = chunk.names[i];
      chunk.places[fresh++] = chunk.places[i];
    }
  }
  chunk.names.resize(fresh);
}

// The usual row, two plain numbers, at a few nanoseconds each. Stops before any other row.
void EdgeRowParser::ParseNumberRows(std::string_view& rest, Chunk& chunk) const {
  const char separator = dialect_.separator;
  const char other_separator = separator == kBlanks ? '\t' : separator;
  const auto separates = [=](char c) { return c == separator || c == other_separator; };
  const uint64_t direct = coding_.direct;
  const uint64_t first = coding_.first;
  const char* line = rest.data();
  const char* const end = line + rest.size();
  std::array<uint64_t, 256> batch;
  size_t count = 0;
  while (line != end) {
    const char* at = line;
    uint64_t u = 0;
    uint64_t v = 0;
    if (!ReadPlainNumber(at, u) || !separates(*at++) || !ReadPlainNumber(at, v)) break;
    u -= first;  // A lower number wraps round, and so is out of range.
    v -= first;
    if (u >= direct || v >= direct) break;
    if (*at != '\n') {
      if (*at != '\r' && (!separates(*at) || chunk.has_quotes)) break;
      chunk.weighted = chunk.weighted || (at[1] > ' ' && at[1] != separator && at[1] != '#');
      at = at[1] == '\n' ? at + 1 : static_cast<const char*>(std::memchr(at, '\n', end - at));
    }
    line = at + 1;
    batch[count++] = u;
    batch[count++] = v;
    if (count == batch.size()) {
      chunk.ends.insert(chunk.ends.end(), batch.begin(), batch.end());
      count = 0;
    }
  }
  chunk.ends.insert(chunk.ends.end(), batch.begin(), batch.begin() + count);
  rest = {line, end};
}

// The next most usual, two plain words and nothing else. Returns false before any other row.
bool EdgeRowParser::ParseWordRow(std::string_view& rest, Chunk& chunk) const {
  const char separator = dialect_.separator;
  const char* at = rest.data();
  std::string_view u;
  std::string_view v;
  if (!ReadPlainWord(at, separator, u) || *at++ != separator || !ReadPlainWord(at, separator, v))
    return false;
  at += *at == '\r' ? 1 : 0;
  if (*at != '\n' || (!columns_.header.empty() && u == columns_.header[0])) return false;
  for (const std::string_view name : {u, v}) AddName(name, chunk);
  rest.remove_prefix(at + 1 - rest.data());
  return true;
}

// Returns what is wrong with the row, or nothing. So do the two checks below.
std::string EdgeRowParser::ParseRow(RowKind kind, const Row& row, Chunk& chunk) const {
  if (kind == RowKind::kEmpty) return {};
  if (kind == RowKind::kComment) return CheckComment(row.fields[0]);
  if (kind != RowKind::kFields) return std::string(kUnclosedQuote);
  if (std::string cause = CheckRow(row); !cause.empty()) return cause;

  const std::string_view u = row.fields[columns_.ends[0]];
  const std::string_view v = row.fields[columns_.ends[1]];
  // Files that were joined end to end repeat their header.
  if (!columns_.header.empty() && u == columns_.header[0] && v == columns_.header[1]) return {};
  AddEnd(u, 0, !row.unescaped.empty(), chunk);
  AddEnd(v, 1, !row.unescaped.empty(), chunk);
  const size_t last = row.fields.size() - 1;
  chunk.weighted = chunk.weighted || (last > std::max(columns_.ends[0], columns_.ends[1]) &&
                                      !row.fields[last].empty());
  return {};
}

std::string EdgeRowParser::CheckRow(const Row& row) const {
  const auto field = [&](size_t i) { return i < row.fields.size() ? row.fields[i] : ""; };
  const std::string_view u = field(columns_.ends[0]);
  const std::string_view v = field(columns_.ends[1]);
  if (u.empty() && v.empty()) {
    return Cat("expected two vertices, found none in columns ", columns_.ends[0] + 1, " and ",
               columns_.ends[1] + 1, "; --columns chooses others");
  }
  if (u.empty() || v.empty()) {
    const std::string_view only = u.empty() ? v : u;
    const bool splits = only.find_first_of(" \t,;|:") != std::string_view::npos;
    return Cat(
        "expected two vertices, found one (", Quoted(only), ")",
        splits ? "; --separator sets what divides them, and --skip-lines passes over a title" : "");
  }
  if (row.line_count > 1 && (u.find('\n') != u.npos || v.find('\n') != v.npos)) {
    return "a vertex's name runs over the end of the line; is a closing quote missing?";
  }
  // Between tabs, a program that prints three decimals would have printed them at both ends.
  const bool from_a_sheet = dialect_.separator == ';' ||
                            (dialect_.separator == '\t' && (ParseDigits(u) || ParseDigits(v)));
  if (from_a_sheet && !options_.verbatim_names && (MayBeThousands(u) || MayBeThousands(v))) {
    return Cat(
        "the point in ", Quoted(MayBeThousands(u) ? u : v),
        " may group thousands or start decimals; pass --names verbatim to take names as they are");
  }
  const std::string_view extra = field(columns_.width);
  const bool counted = !columns_.header.empty() && dialect_.separator != kBlanks;
  if (!extra.empty() && !(IsNumber(u) && IsNumber(v)) && extra[0] != '#' && extra[0] != '{' &&
      (counted || !IsNumber(extra))) {
    return Cat("this row has ", row.fields.size(), " fields where others have ", columns_.width,
               "; put a name that holds the separator in quotes, or pass --columns ",
               columns_.ends[0] + 1, ",", columns_.ends[1] + 1, " to ignore the rest");
  }
  return {};
}

// A line such as "#rust,#zig" would be lost without a word if it were taken for a comment.
std::string EdgeRowParser::CheckComment(std::string_view line) const {
  if (options_.comments || line.size() < 2) return {};
  if (!absl::ascii_isalpha(line[1]) && (line[1] & 0x80) == 0) return {};
  Row row;
  std::string_view rest = line;
  TakeRow(rest, {dialect_.separator, ""}, row);
  // Between blanks, any two words of a comment would pass for an edge.
  if (row.fields.size() < 2 ||
      (dialect_.separator == kBlanks && !row.fields[1].starts_with(line[0])))
    return {};
  if (FindOppositeHeaders(std::vector<std::string>(row.fields.begin(), row.fields.end())))
    return {};
  return Cat("this may be a comment, or an edge whose first name starts with ", line.substr(0, 1),
             "; pass --comments '", line.substr(0, 1), "' or --comments none");
}

// `transient` says that `name` may not outlive its row.
void EdgeRowParser::AddEnd(std::string_view name, int end, bool transient, Chunk& chunk) const {
  if (!options_.verbatim_names) {
    const bool keep_zeros = coding_.keep_zeros && !options_.bipartite;
    if (std::optional<std::string> digits = RespellWholeNumber(name, keep_zeros)) {
      name = chunk.respelled.emplace_back(*std::move(digits));
    }
  }
  if (options_.bipartite) {
    name = chunk.respelled.emplace_back(Cat(end == 0 ? "L" : "R", name));
  } else if (const std::optional<uint64_t> number = ParsePlainNumber(name);
             number && *number - coding_.first < coding_.direct) {
    chunk.ends.push_back(*number - coding_.first);
    return;
  }
  AddName(transient ? std::string_view(chunk.respelled.emplace_back(name)) : name, chunk);
}

}  // namespace regula::internal
