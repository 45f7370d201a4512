#include <algorithm>
#include <cstring>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/edge_reader.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {

void EdgeReader::Read(Chunk& chunk) const {
  const bool plain = dialect.columns.ends == std::array<size_t, 2>{0, 1} && !options.bipartite &&
                     !options.min_weight && !absl::ascii_isalnum(dialect.text.separator) &&
                     std::ranges::none_of(dialect.text.comments, absl::ascii_isalnum);
  Row row;
  std::vector<const char*> row_of_name;  // Kept only where a name can be refused.
  for (std::string_view rest = chunk.text; !rest.empty() && chunk.error_at == nullptr;) {
    if (plain && coding.direct > 0 && absl::ascii_isdigit(rest[0])) ReadNumberRows(rest, chunk);
    const char* const start = rest.data();
    if (!rest.empty() && !(plain && ReadWordRow(rest, chunk))) ReadRow(rest, row, chunk);
    if (coding.others == nullptr) row_of_name.resize(chunk.names.size(), start);
  }
  LookUpNames(row_of_name, chunk);
}

// Any row. The two functions after it are shortcuts, which give the same edges.
void EdgeReader::ReadRow(std::string_view& rest, Row& row, Chunk& chunk) const {
  const char* const start = rest.data();
  const RowKind kind = TakeRow(rest, dialect.text, row);
  check({start, rest.data()}, kind, row, chunk);
  if (chunk.error_at != nullptr || kind == RowKind::kEmpty || kind == RowKind::kComment) return;
  const auto& [ends, weight_column] = dialect.columns;
  const std::string_view u = row.At(ends[0]);
  const std::string_view v = row.At(ends[1]);
  if (kind != RowKind::kFields || u.empty() || v.empty()) return chunk.Fail(start, "not an edge");
  // Files that were joined end to end repeat their header.
  const std::vector<std::string>& header = dialect.header;
  if (!header.empty() && u == header[0] && v == header[1] && !IsNumber(u)) return;

  chunk.weighted |=
      row.fields.size() > std::max(ends[0], ends[1]) + 1 && !row.fields.back().empty();
  const bool weigh = weight_column && (options.min_weight || MayBeZero(row.At(*weight_column)));
  const std::optional<double> weight = weigh ? WeightOfRow(row, *weight_column) : std::nullopt;
  if (options.min_weight && !weight) return chunk.Fail(start, MissingWeight());
  const bool light = weight < options.min_weight;
  chunk.light_edges += light ? 1 : 0;
  chunk.zero_weight |= weight == 0 && !light;
  for (const int end : {0, 1}) {
    AddEnd(row, end, chunk);
    if (light) AddEnd(row, end, chunk);
  }
}

// The usual row, two plain numbers, at a few nanoseconds each. Stops before any other row.
void EdgeReader::ReadNumberRows(std::string_view& rest, Chunk& chunk) const {
  const char separator = dialect.text.separator;
  const char other = separator == kBlanks ? '\t' : separator;
  const auto separates = [=](char c) { return c == separator || c == other; };
  const auto [first, direct] = std::pair(coding.first, coding.direct);
  const char* line = rest.data();
  const char* const end = line + rest.size();
  std::array<uint64_t, 256> batch;
  size_t count = 0;
  for (uint64_t u = 0, v = 0; line != end && count < batch.size();) {
    const char* at = line;
    if (!ReadPlainNumber(at, u) || !separates(*at++) || !ReadPlainNumber(at, v)) break;
    if (u - first >= direct || v - first >= direct) break;  // A lower number wraps round.
    if (*at != '\n') {
      if (*at != '\r' && (!separates(*at) || chunk.has_quotes)) break;
      if (!chunk.zero_weight && dialect.columns.weight && MayBeZero({at + 1, end})) break;
      chunk.weighted |= at[1] > ' ' && at[1] != separator && at[1] != '#';
      at = at[1] == '\n' ? at + 1 : static_cast<const char*>(std::memchr(at, '\n', end - at));
    }
    line = at + 1;
    batch[count++] = u - first;
    batch[count++] = v - first;
  }
  chunk.ends.insert(chunk.ends.end(), batch.begin(), batch.begin() + count);
  rest = {line, end};
  if (count == batch.size()) ReadNumberRows(rest, chunk);
}

// The next most usual, two plain words and nothing else. Returns false before any other row.
bool EdgeReader::ReadWordRow(std::string_view& rest, Chunk& chunk) const {
  const char separator = dialect.text.separator;
  const char* at = rest.data();
  const std::string_view u = ReadPlainWord(at, separator);
  if (u.empty() || *at++ != separator) return false;
  const std::string_view v = ReadPlainWord(at, separator);
  at += *at == '\r' ? 1 : 0;
  if (v.empty() || *at != '\n' || (!dialect.header.empty() && u == dialect.header[0])) return false;
  for (const std::string_view name : {u, v}) chunk.AddName(name);
  rest.remove_prefix(at + 1 - rest.data());
  return true;
}

void EdgeReader::AddEnd(const Row& row, int end, Chunk& chunk) const {
  std::string_view name = row.fields[dialect.columns.ends[end]];
  if (!options.bipartite && coding.AddIfDirect(name, chunk)) return;
  name = UnguardFormula(name);
  if (!options.verbatim_names) {
    std::optional<std::string> digits =
        RespellWholeNumber(name, coding.keep_zeros && !options.bipartite);
    if (digits) name = chunk.respelled.emplace_back(*std::move(digits));
  }
  if (options.bipartite) name = chunk.respelled.emplace_back(Cat(end == 0 ? "L" : "R", name));
  if (coding.AddIfDirect(name, chunk)) return;
  chunk.AddName(row.unescaped.empty() ? name : chunk.respelled.emplace_back(name));
}

void EdgeReader::LookUpNames(std::span<const char* const> row_of_name, Chunk& chunk) const {
  const NameTable* const known = coding.listed != nullptr ? &coding.listed->keys() : coding.others;
  std::vector<uint32_t> indices(chunk.names.size(), NameTable::kAbsent);
  if (known != nullptr) known->FindAll(chunk.names, indices);
  size_t fresh = 0;
  for (size_t i = 0; i < indices.size(); ++i) {
    if (indices[i] != NameTable::kAbsent) {
      chunk.ends[chunk.places[i]] = coding.direct + indices[i];
    } else if (coding.others == nullptr) {
      return chunk.Fail(row_of_name[i],
                        Cat("vertex ", Quoted(chunk.names[i]), " ", coding.refusal));
    } else {
      chunk.names[fresh] = chunk.names[i];
      chunk.places[fresh++] = chunk.places[i];
    }
  }
  chunk.names.resize(fresh);
}

}  // namespace regula::internal
