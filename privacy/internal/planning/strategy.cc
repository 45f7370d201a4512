#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/internal/planning/strategy.h>
#include <regula/privacy/internal/planning/usefulness.h>
#include <regula/privacy/internal/trusted/parameters.h>

namespace regula::internal {
namespace {

// In the order of Method.
constexpr std::array<std::string_view, 5> kMethodNames = {"auto", "sample", "degree", "labels",
                                                          "exact"};

PrivacyCost CostOf(const ReleaseOptions& options, Method method, const Rational& delta = 0) {
  return {options.epsilon, delta, std::string(MethodName(method)), options.seed.has_value()};
}

absl::Status CheckSize(uint64_t vertices, const ReleaseOptions& options) {
  if (vertices < 2) return Invalid("a release needs at least 2 vertices, but there are ", vertices);
  if (std::cmp_greater(options.parts, vertices)) {
    return Invalid("-k is ", options.parts, ", but there are only ", Commas(vertices), " vertices");
  }
  if (options.delta * vertices >= 1) {
    return Invalid("delta must be well below 1/n, but is ", options.delta, " for ",
                   Commas(vertices),
                   " vertices, which would allow one vertex's edges to be published outright");
  }
  return absl::OkStatus();
}

absl::StatusOr<Strategy> SampleStrategy(uint64_t vertices, const ReleaseOptions& options,
                                        const Rational& epsilon) {
  REGULA_ASSIGN_OR_RETURN(const SamplePlan plan,
                          PlanSample({.vertices = vertices,
                                      .parts = options.parts,
                                      .epsilon = epsilon,
                                      .regularity = options.gamma.has_value()}));
  return Strategy{.cost = CostOf(options, Method::kSample), .sample = plan};
}

absl::StatusOr<Strategy> DegreeStrategy(uint64_t vertices, const ReleaseOptions& options,
                                        const Rational& epsilon) {
  if (options.gamma) {
    return Invalid(
        "degree never forms its parts, so it cannot measure their regularity; leave out ",
        "--gamma, or use --method sample or --labels");
  }
  if (options.parts > kMostDegreeParts) {
    return Invalid("degree takes at most ", kMostDegreeParts, " parts, not ", options.parts);
  }
  if (vertices > Graph::kMaxVertices) {
    return Invalid("degree takes at most ", Commas(Graph::kMaxVertices),
                   " vertices; use --method sample");
  }
  const DegreePlan plan = PlanDegree(vertices, options.parts, epsilon, options.delta);
  REGULA_RETURN_IF_ERROR(CheckUseful(plan, options));
  return Strategy{.cost = CostOf(options, Method::kDegree, plan.cap.delta), .degree = plan};
}

absl::StatusOr<Strategy> ExplicitSampleStrategy(uint64_t vertices, const ReleaseOptions& options) {
  absl::StatusOr<Strategy> sample = SampleStrategy(vertices, options, options.epsilon);
  if (absl::IsFailedPrecondition(sample.status()) &&
      DegreeStrategy(vertices, options, options.epsilon).ok()) {
    return absl::FailedPreconditionError(Cat(sample.status().message(), ", or --method degree"));
  }
  return sample;
}

absl::StatusOr<Strategy> AutoStrategy(uint64_t vertices, const ReleaseOptions& options,
                                      Edges edges) {
  absl::StatusOr<Strategy> sample = SampleStrategy(vertices, options, options.epsilon);
  if (options.gamma || (sample.ok() && edges == Edges::kComputed)) return sample;
  absl::StatusOr<Strategy> degree = DegreeStrategy(vertices, options, options.epsilon);
  if (!sample.ok() && !degree.ok()) {
    return absl::Status(sample.status().code(),
                        Cat("no method can serve this request\n  sample: ",
                            sample.status().message(), "\n  degree: ", degree.status().message()));
  }
  if (!sample.ok()) return degree;
  if (!degree.ok()) return sample;

  const Rational probe = options.epsilon / 30;
  const absl::StatusOr<Strategy> if_dense =
      SampleStrategy(vertices, options, options.epsilon - probe);
  const absl::StatusOr<Strategy> if_sparse =
      DegreeStrategy(vertices, options, options.epsilon - probe);
  // A method that cannot spare the probe is at its limit, and so is the worse one.
  if (!if_dense.ok()) return degree;
  if (!if_sparse.ok()) return sample;
  return Strategy{.cost = CostOf(options, Method::kAuto, if_sparse->cost.delta),
                  .sample = if_dense->sample,
                  .degree = if_sparse->degree,
                  .probe_epsilon = probe};
}

absl::Status CheckMethodFits(const ReleaseOptions& options, bool labelled) {
  if (labelled && options.method != Method::kAuto && options.method != Method::kLabels) {
    return Invalid("--labels fixes the parts, so it cannot go with --method ",
                   MethodName(options.method));
  }
  if (!labelled && options.method == Method::kLabels) {
    return Invalid("--method labels needs --labels, with each vertex's group");
  }
  if (!labelled && options.max_degree) {
    return Invalid(
        "--max-degree works only with --labels; without them, give --delta, and a bound ",
        "is found privately");
  }
  const ExactOptions& exact = options.exact;
  if (options.method != Method::kExact && (exact.sample_size || exact.samples || exact.grid)) {
    return Invalid("--sample-size, --samples and --grid work only with --method exact");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckOptions(const ReleaseOptions& options, bool labelled) {
  REGULA_RETURN_IF_ERROR(CheckEpsilonAndDelta(options.epsilon, options.delta));
  REGULA_RETURN_IF_ERROR(CheckMethodFits(options, labelled));
  if (options.parts < (labelled ? 0 : 1)) {
    return Invalid("give the number of parts as -k, which must be at least 1, or give --labels");
  }
  if (options.max_degree == 0) return Invalid("--max-degree must be at least 1");
  if (options.gamma && (*options.gamma <= 0 || *options.gamma > 1)) {
    return Invalid("gamma must be above 0 and at most 1, but is ", *options.gamma);
  }
  return absl::OkStatus();
}

absl::StatusOr<Strategy> StrategyForGroups(LabelGroups groups, const ReleaseOptions& options) {
  REGULA_RETURN_IF_ERROR(CheckSize(std::reduce(groups.sizes.begin(), groups.sizes.end()), options));
  if (options.parts != 0 && options.parts != std::ssize(groups.sizes)) {
    return Invalid("-k is ", options.parts, ", but the labels make ", groups.sizes.size(),
                   " groups; leave out -k");
  }
  Strategy strategy;
  Rational epsilon = options.epsilon;
  if (options.gamma && groups.sizes.size() > 1) {
    REGULA_ASSIGN_OR_RETURN(strategy.panels, PlanPanels(groups, options.epsilon / 2));
    epsilon -= strategy.panels->epsilon;
  }
  strategy.labels = PlanLabels(std::move(groups), epsilon, options.delta, options.max_degree);
  REGULA_RETURN_IF_ERROR(CheckUseful(*strategy.labels, options));
  strategy.cost = CostOf(options, Method::kLabels, strategy.labels->cap.delta);
  return strategy;
}

absl::StatusOr<Strategy> ChooseStrategy(uint64_t vertices, const ReleaseOptions& options,
                                        Edges edges) {
  REGULA_RETURN_IF_ERROR(CheckOptions(options, !options.labels.empty()));
  if (!options.labels.empty()) {
    if (options.labels.size() != vertices) {
      return Invalid("every vertex needs one label, but there are ", Commas(options.labels.size()),
                     " labels for ", Commas(vertices), " vertices");
    }
    REGULA_ASSIGN_OR_RETURN(LabelGroups groups, GroupByLabel(options.labels));
    return StrategyForGroups(std::move(groups), options);
  }
  REGULA_RETURN_IF_ERROR(CheckSize(vertices, options));
  if (options.method == Method::kSample) return ExplicitSampleStrategy(vertices, options);
  if (options.method == Method::kDegree) return DegreeStrategy(vertices, options, options.epsilon);
  if (options.method == Method::kAuto) return AutoStrategy(vertices, options, edges);
  REGULA_ASSIGN_OR_RETURN(const ExactPlan plan, PlanExact(vertices, options));
  return Strategy{.cost = CostOf(options, Method::kExact), .exact = plan};
}

std::string_view MethodName(Method method) { return kMethodNames[static_cast<size_t>(method)]; }

absl::StatusOr<Method> ParseMethod(std::string_view name) {
  const auto* found = std::ranges::find(kMethodNames, name);
  if (found != kMethodNames.end()) return static_cast<Method>(found - kMethodNames.begin());
  return Invalid("--method must be auto, sample, degree, labels or exact, not ", Quoted(name));
}

}  // namespace regula::internal
