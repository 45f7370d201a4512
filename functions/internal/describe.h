// Predicates and distinguishers in the words of the user's columns.

#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <regula/functions/distinguisher.h>
#include <regula/functions/internal/gate.h>

namespace regula::fn::internal {

// A circuit that shares gates may be exponentially long as text, so the text is cut short with
// "..." once `limit` gates have been spelt out.
class Describer {
 public:
  explicit Describer(std::span<const Column> columns, size_t limit = 150);

  std::string Describe(const Predicate& predicate);
  std::string Describe(const Distinguisher& f);

  // The column of a bit that is in range, and the bit's place in that column.
  std::pair<size_t, size_t> Locate(size_t bit) const;
  size_t width() const { return first_bits_.back(); }

 private:
  std::string Phrase(const Gate& gate, bool negated, bool nested);
  std::string BitPhrase(size_t bit, bool negated) const;
  std::string CategorySet(const Gate& gate, bool negated) const;
  std::string Compound(const Gate& gate);
  std::string WordPhrase(const Gate& gate);
  std::string List(std::span<const Predicate> operands, const char* separator);
  std::string Tree(const Distinguisher& f, bool nested);

  std::span<const Column> columns_;
  std::vector<size_t> first_bits_;  // And the total, last.
  size_t limit_;
  size_t spent_ = 0;
};

}  // namespace regula::fn::internal
