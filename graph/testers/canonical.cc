#include <optional>
#include <utility>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/status.h>
#include <regula/graph/testers/canonical.h>
#include <regula/graph/testers/internal/estimator.h>

namespace regula {

std::function<bool(const BitMatrix&)> OnBoostGraph(
    std::function<bool(const SampleGraph&)> accepts) {
  if (!accepts) return nullptr;
  return [predicate = std::move(accepts)](const BitMatrix& sample) {
    SampleGraph graph(sample.rows());
    for (size_t u = 0; u < sample.rows(); ++u) {
      internal::ForEachBit(sample.row(u), [&](size_t v) {
        if (u < v) boost::add_edge(u, v, graph);
      });
    }
    return predicate(graph);
  };
}

absl::StatusOr<properties::Canonical> ExactTemplateTester(const Template& shape, uint64_t sample,
                                                          int edits) {
  REGULA_RETURN_IF_ERROR(Validate(shape));
  if (edits < 0) return internal::Invalid("the edits allowed must be 0 or more, not ", edits);
  REGULA_ASSIGN_OR_RETURN(const internal::ExactEdits exact,
                          internal::PlanExactEdits(shape, sample));
  const auto accepts = [exact, sample, edits](const BitMatrix& graph) {
    return graph.rows() == sample && exact(graph).value_or(edits + int64_t{1}) <= edits;
  };
  return properties::Canonical{.sample = sample, .accepts = accepts};
}

}  // namespace regula
