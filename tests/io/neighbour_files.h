// Makes pairs of files that differ only in the rows of one vertex, the hub. Bytes make every
// choice, so a seeded test and a fuzzer can share it.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include <regula/core/internal/status.h>
#include <regula/graph/io/read.h>

namespace regula::test {

class Choices {
 public:
  explicit Choices(std::string_view bytes) : bytes_(bytes) {}

  // From 0 to count - 1, and 0 once the bytes run out.
  size_t Below(size_t count) {
    if (bytes_.empty()) return 0;
    const auto byte = static_cast<uint8_t>(bytes_[0]);
    bytes_.remove_prefix(1);
    return byte % count;
  }
  bool OneIn(size_t count) { return Below(count) == count - 1; }

  template <typename T>
  T Of(std::initializer_list<T> options) {
    return options.begin()[Below(options.size())];
  }

  // What the hub may write in a further column: anything but a line feed.
  std::string Remark() {
    using namespace std::string_literals;
    if (OneIn(6)) {
      std::string text(Below(12), ' ');
      for (char& c : text) c = static_cast<char>(std::max<size_t>(Below(256), 1));
      std::erase(text, '\n');
      return text;
    }
    return Of<std::string>({"1",       "",       "x",          "0,5",         "\"hi",
                            "bye\"",   "\"",     "\"a\"\"b\"", "source",      "target",
                            "parent",  "child",  "from",       "to",          "a,b",
                            "a;b",     "a|b",    "a\tb",       "a b",         "\r1,2",
                            "\r2 3",   "\r1\t3", "\x1A",       "#",           "{'a': 1, 'b': 2}",
                            "graphml", "[",      "--",         "\0a\0,\0b\0"s});
  }

 private:
  std::string_view bytes_;
};

struct NeighbourFiles {
  std::string suffix;
  std::array<std::string, 2> contents;
  ReadOptions options;             // All but the vertex set.
  std::vector<std::string> names;  // The public vertex set. The hub is one of them.
  bool list_names = false;         // Give it as a file, and not as a count.
};

using Pair = std::pair<size_t, size_t>;

inline std::string InQuotes(const std::string& text) {
  return "\"" + absl::StrReplaceAll(text, {{"\"", "\"\""}}) + "\"";
}

inline std::vector<std::string> ChooseNames(Choices& choose) {
  const size_t style = choose.Below(7);
  std::vector<std::string> names(4 + choose.Below(9));
  for (size_t v = 0; v < names.size(); ++v) {
    const std::string word = {'k', static_cast<char>('a' + v), 'z'};
    names[v] = std::array{
        std::to_string(v),         std::to_string(v + 1), word,
        internal::Cat("node", v),  "Mc " + word,          v % 3 == 0 ? std::to_string(v) : word,
        std::to_string(7 * v + 90)}[style];
  }
  return names;
}

// The last few break the lemma's condition on names.
inline std::string ChooseOddName(Choices& choose, bool unconditional) {
  if (unconditional && choose.OneIn(2)) {
    return choose.Of<std::string>(
        {"source", "from", "index", "V1", "%", "#", "#x", "%%MatrixMarket", "*Vertices"});
  }
  return choose.Of<std::string>({"hub", "<?xml encoding='IBM037'?>k", "<?xml encoding='UTF-7'?>",
                                 "\xEF\xBB\xBFq", "\xFF\xFEq", "\xFE\xFF", "\x1F\x8B", "BZh91AY&SY",
                                 "sep=", "graph", "p", "c", "Calls in May", "<graphml>", "555"});
}

// The edges that spare the hub, and then the hub's edges in each file.
inline std::array<std::vector<Pair>, 3> ChooseEdges(Choices& choose, size_t n, size_t hub) {
  std::array<std::vector<Pair>, 3> edges;
  const auto other = [&] { return (hub + 1 + choose.Below(n - 1)) % n; };
  for (size_t i = choose.Of<size_t>({6, 0, 1, 2, 3, 12}); i > 0; --i)
    edges[0].push_back({other(), other()});
  for (const int file : {1, 2}) {
    for (size_t i = choose.Below(5); i > 0; --i) {
      edges[file].push_back(choose.OneIn(3) ? Pair{other(), hub} : Pair{hub, other()});
    }
  }
  return edges;
}

// Puts each of the hub's rows first, last or anywhere.
inline std::vector<std::string> Interleave(Choices& choose, std::vector<std::string> rows,
                                           const std::vector<std::string>& hub_rows) {
  constexpr size_t kMoreThanAGuessSees = 101;
  for (const std::string& row : hub_rows) {
    const size_t place = choose.Of<size_t>({0, rows.size(), choose.Below(rows.size() + 1)});
    rows.insert(rows.begin() + place, choose.OneIn(40) ? kMoreThanAGuessSees : 1, row);
  }
  return rows;
}

// How an edge list is really written.
class ListStyle {
 public:
  explicit ListStyle(Choices& choose)
      : separator_(choose.Of({',', ' ', '\t', ';', '|'})),
        heading_(static_cast<Heading>(choose.Below(kHeadings))),
        quote_all_(choose.OneIn(5)),
        further_(choose.Of<size_t>({0, 0, 1, 2})) {}

  bool has_header() const { return heading_ >= kNamed; }

  std::string Top(Choices& choose) const {
    std::vector<std::string> words =
        choose.Of<std::vector<std::string>>({{"source", "target"}, {"from", "to"}});
    if (heading_ == kPlainWords)
      words = choose.Of<std::vector<std::string>>({{"wer", "wen"}, {"gene1", "gene2"}});
    if (heading_ == kCommented || heading_ == kAfterDay) words.insert(words.begin(), "day");
    if (heading_ == kPandas) words.insert(words.begin(), "");
    for (size_t i = 0; i < further_; ++i) words.emplace_back(i == 0 ? "weight" : "note");
    for (std::string& word : words)
      word = heading_ == kRowNames || (word.empty() && separator_ == ' ') ? InQuotes(word) : word;
    if (heading_ == kCommented) return "# " + Join(words);
    return has_header()
               ? Join(words)
               : choose.Of<std::string>({"", "", "# Directed graph\n", "# Nodes: 4 Edges: 0\n"});
  }

  std::string Row(Choices& choose, const std::string& u, const std::string& v, bool hub) {
    std::vector<std::string> fields = {Name(choose, u), Name(choose, v)};
    const std::string number = std::to_string(hub ? choose.Below(9) : ++rows_);
    if (HasLeadingColumn())
      fields.insert(fields.begin(), heading_ == kRowNames ? InQuotes(number) : number);
    for (size_t i = hub && choose.OneIn(2) ? choose.Below(4) : further_; i > 0; --i) {
      fields.push_back(hub ? choose.Remark() : choose.Of<std::string>({"1", "friend", "friend"}));
    }
    return Join(fields);
  }

  // Some of the truth, or all of it.
  ReadOptions Options(Choices& choose, bool in_full) const {
    ReadOptions options;
    const auto given = [&] { return in_full || choose.OneIn(7); };
    if (given()) options.format = GraphFormat::kEdgeList;
    if (given()) options.separator = separator_;
    if (given()) options.header = has_header();
    if (given()) options.skip_lines = 0;
    if (given()) options.comments = choose.OneIn(2) ? "#" : "#%";
    if (given()) options.columns = {HasLeadingColumn() ? "2" : "1", HasLeadingColumn() ? "3" : "2"};
    return options;
  }

 private:
  enum Heading {
    kNothing,
    kNothingAgain,
    kCommented,
    kNamed,
    kPlainWords,
    kAfterDay,
    kPandas,
    kRowNames,
    kHeadings
  };

  bool HasLeadingColumn() const { return heading_ == kCommented || heading_ >= kAfterDay; }
  std::string Join(const std::vector<std::string>& fields) const {
    return absl::StrJoin(fields, std::string(1, separator_)) + "\n";
  }
  std::string Name(Choices& choose, std::string name) const {
    if (name.find_first_not_of("0123456789") == std::string::npos && choose.OneIn(12)) {
      name = choose.OneIn(2) ? "0" + name : name + ".0";
    }
    return quote_all_ || name.find(separator_) != std::string::npos ? InQuotes(name) : name;
  }

  char separator_;
  Heading heading_;
  bool quote_all_;
  size_t further_;
  size_t rows_ = 0;
};

inline std::string Encode(const std::string& text, size_t how) {
  if (how == 1) return absl::StrReplaceAll(text, {{"\n", "\r\n"}});
  if (how == 2) return "\xEF\xBB\xBF" + text;
  if (how == 3) return text.substr(0, text.empty() ? 0 : text.size() - 1);
  if (how != 4) return text;
  std::string wide = "\xFF\xFE";
  for (const char c : text) wide += {c, '\0'};
  return wide;
}

inline NeighbourFiles ChooseEdgeLists(Choices& choose) {
  NeighbourFiles files = {.suffix = "txt",
                          .contents = {},
                          .options = {},
                          .names = ChooseNames(choose),
                          .list_names = choose.OneIn(2)};
  std::vector<std::string>& names = files.names;
  ListStyle style(choose);
  const bool in_full = choose.OneIn(5);
  files.options = style.Options(choose, in_full);
  const size_t hub = choose.Below(names.size());
  if (choose.OneIn(3)) names[hub] = ChooseOddName(choose, in_full || files.list_names);
  const std::array<std::vector<Pair>, 3> edges = ChooseEdges(choose, names.size(), hub);
  std::array<std::vector<std::string>, 3> rows;
  for (size_t i = 0; i < edges.size(); ++i) {
    for (const auto& [u, v] : edges[i])
      rows[i].push_back(style.Row(choose, names[u], names[v], i > 0));
  }
  const std::string top = style.Top(choose);
  const size_t encoding = choose.Below(9);
  for (const int i : {0, 1}) {
    files.contents[i] =
        Encode(top + absl::StrJoin(Interleave(choose, rows[0], rows[i + 1]), ""), encoding);
  }
  return files;
}

}  // namespace regula::test
