#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/privacy/internal/planning/strategy.h>

namespace regula::internal {
namespace {

// In the order of Method.
constexpr std::array<std::string_view, 6> kMethodNames = {"auto",   "sample", "degree",
                                                          "labels", "exact",  "communities"};

PrivacyCost CostOf(const ReleaseOptions& options, Method method, const Rational& delta = 0) {
  return {options.epsilon, delta, std::string(MethodName(method)), options.seed.has_value()};
}

absl::Status CheckSize(uint64_t vertices, const ReleaseOptions& options) {
  if (vertices < 2) return Invalid("a release needs at least 2 vertices, but there are ", vertices);
  if (std::cmp_greater(options.parts, vertices)) {
    return Invalid(Option("parts", "-k"), " is ", options.parts, ", but there are only ",
                   Commas(vertices), " vertices");
  }
  if (options.delta * vertices >= 1) {
    return Invalid("delta must be well below 1/n, but is ", options.delta, " for ",
                   Commas(vertices),
                   " vertices, which would allow one vertex's edges to be published outright");
  }
  return absl::OkStatus();
}

absl::StatusOr<Strategy> SampleStrategy(const GraphTraits& graph, const ReleaseOptions& options,
                                        const Rational& epsilon) {
  REGULA_ASSIGN_OR_RETURN(const SampleDesign plan,
                          PlanSample({.vertices = graph.vertices,
                                      .parts = options.parts,
                                      .epsilon = epsilon,
                                      .regularity = options.gamma.has_value(),
                                      .has_lists = graph.has_lists}));
  return Strategy{.cost = CostOf(options, Method::kSample), .sample = plan};
}

// The limits that `degree` and `communities` share.
absl::Status CheckModelMethod(Method method, int most_parts, uint64_t vertices,
                              const ReleaseOptions& options) {
  const std::string_view name = MethodName(method);
  if (options.gamma) {
    return Invalid(name,
                   " never forms its parts, so it cannot measure their regularity; leave out ",
                   Option("gamma, or use Method::kSample or labels",
                          "--gamma, or use --method sample or --labels"));
  }
  if (options.parts > most_parts) {
    return Invalid(name, " takes at most ", most_parts, " parts, not ", options.parts);
  }
  if (vertices > Graph::kMaxVertices) {
    return Invalid(name, " takes at most ", Commas(Graph::kMaxVertices), " vertices; use ",
                   Option("Method::kSample", "--method sample"));
  }
  return absl::OkStatus();
}

absl::StatusOr<Strategy> CommunitiesStrategy(uint64_t vertices, const ReleaseOptions& options,
                                             const Rational& epsilon) {
  REGULA_RETURN_IF_ERROR(
      CheckModelMethod(Method::kCommunities, kMostCommunityParts, vertices, options));
  const CommunitiesPlan plan = PlanCommunities(vertices, options.parts, epsilon);
  REGULA_RETURN_IF_ERROR(CheckFeasible(plan, options));
  return Strategy{.cost = CostOf(options, Method::kCommunities), .communities = plan};
}

absl::StatusOr<Strategy> DegreeStrategy(uint64_t vertices, const ReleaseOptions& options,
                                        const Rational& epsilon) {
  REGULA_RETURN_IF_ERROR(CheckModelMethod(Method::kDegree, kMostDegreeParts, vertices, options));
  const DegreePlan plan = PlanDegree(vertices, options.parts, epsilon, options.delta);
  REGULA_RETURN_IF_ERROR(CheckFeasible(plan, options));
  return Strategy{.cost = CostOf(options, Method::kDegree, plan.cap.delta), .degree = plan};
}

absl::StatusOr<Strategy> ExplicitSampleStrategy(const GraphTraits& graph,
                                                const ReleaseOptions& options) {
  absl::StatusOr<Strategy> sample = SampleStrategy(graph, options, options.epsilon);
  if (absl::IsFailedPrecondition(sample.status()) &&
      DegreeStrategy(graph.vertices, options, options.epsilon).ok()) {
    return absl::FailedPreconditionError(
        Cat(sample.status().message(), ", or ", Option("Method::kDegree", "--method degree")));
  }
  return sample;
}

// `communities` wherever a typical network could vote. Otherwise `degree`, which spends all of its
// budget on the degrees and measures who joins whom, unless its noise is far greater.
absl::StatusOr<Strategy> SparseStrategy(uint64_t vertices, const ReleaseOptions& options,
                                        const Rational& epsilon) {
  constexpr double kTypicalDegree = 30;
  constexpr double kFarGreater = 10;
  absl::StatusOr<Strategy> communities = CommunitiesStrategy(vertices, options, epsilon);
  absl::StatusOr<Strategy> degree = DegreeStrategy(vertices, options, epsilon);
  if (!communities.ok()) return degree;
  const CommunitiesPlan& plan = *communities->communities;
  const bool helps = !degree.ok() || plan.LeastDegreeToVote() <= kTypicalDegree ||
                     TypicalNoise(*degree->degree) > kFarGreater * TypicalNoise(plan);
  return helps ? communities : degree;
}

absl::StatusOr<Strategy> AutoStrategy(const GraphTraits& graph, const ReleaseOptions& options) {
  absl::StatusOr<Strategy> sample = SampleStrategy(graph, options, options.epsilon);
  // An oracle is stored only if it has lists, and so few vertices that a sparse graph is sure to
  // fit.
  constexpr uint64_t kMostToStore = 200'000;
  const bool storable = !graph.computed || (graph.has_lists && graph.vertices <= kMostToStore);
  if (options.gamma || (sample.ok() && !storable)) return sample;
  absl::StatusOr<Strategy> sparse = SparseStrategy(graph.vertices, options, options.epsilon);
  if (!sample.ok() && !sparse.ok()) {
    const absl::Status communities =
        CommunitiesStrategy(graph.vertices, options, options.epsilon).status();
    return absl::Status(
        sample.status().code(),
        Cat("no method can serve this request\n  sample: ", sample.status().message(),
            "\n  degree: ", sparse.status().message(), "\n  communities: ", communities.message()));
  }
  if (!sample.ok()) return sparse;
  if (!sparse.ok()) return sample;

  // The noise in the average degree is then 60 / epsilon, well below what sampling needs.
  const Rational probe = options.epsilon / 30;
  // By then the graph is stored, so even a pipe has lists.
  const absl::StatusOr<Strategy> if_dense =
      SampleStrategy({graph.vertices}, options, options.epsilon - probe);
  absl::StatusOr<Strategy> either =
      SparseStrategy(graph.vertices, options, options.epsilon - probe);
  // A method that cannot spare the probe is at its limit, and so is the worse one.
  if (!if_dense.ok()) return sparse;
  if (!either.ok()) return sample;
  either->cost.method = MethodName(Method::kAuto);
  either->sample = if_dense->sample;
  either->probe_epsilon = probe;
  return either;
}

absl::Status CheckMethodFits(const ReleaseOptions& options, bool labelled) {
  const std::string labels = Option("labels", "--labels");
  if (labelled && options.method != Method::kAuto && options.method != Method::kLabels) {
    return Invalid(labels, " fixes the parts, so it cannot go with ",
                   Option("method", "--method", MethodName(options.method)));
  }
  if (!labelled && options.method == Method::kLabels) {
    return Invalid(Option("Method::kLabels", "--method labels"), " needs ", labels,
                   ", with each vertex's group");
  }
  if (!labelled && options.max_degree) {
    return Invalid(Option("max_degree", "--max-degree"), " works only with ", labels,
                   "; without them, give ", Option("delta", "--delta"),
                   ", and a bound is found privately");
  }
  if (!labelled && (options.group_order.natural || !options.group_order.names.empty())) {
    return Invalid(Option("group_order", "--group-order"), " works only with ", labels);
  }
  if (!options.label_file && !options.label_column.empty()) {
    return Invalid(Option("label_column needs label_file", "--label-column needs --labels"));
  }
  const ExactOptions& exact = options.exact;
  if (options.method != Method::kExact && (exact.sample_size || exact.samples || exact.grid)) {
    return Invalid(Option("the options in `exact` work only with Method::kExact",
                          "--sample-size, --samples and --grid work only with --method exact"));
  }
  return absl::OkStatus();
}

absl::Status CheckOptions(const ReleaseOptions& options, bool labelled) {
  REGULA_RETURN_IF_ERROR(CheckEpsilonAndDelta(options.epsilon, options.delta));
  REGULA_RETURN_IF_ERROR(CheckMethodFits(options, labelled));
  if (options.parts < (labelled ? 0 : 1)) {
    return Invalid("give the number of parts as ", Option("parts", "-k"),
                   ", which must be at least 1, or give ", Option("labels", "--labels"));
  }
  if (options.max_degree == 0)
    return Invalid(Option("max_degree", "--max-degree"), " must be at least 1");
  if (options.gamma && (*options.gamma <= 0 || *options.gamma > 1)) {
    return Invalid("gamma must be above 0 and at most 1, but is ", *options.gamma);
  }
  return absl::OkStatus();
}

absl::StatusOr<Strategy> LabelsStrategy(LabelGroups groups, const ReleaseOptions& options) {
  REGULA_RETURN_IF_ERROR(CheckSize(std::reduce(groups.sizes.begin(), groups.sizes.end()), options));
  if (options.parts != 0 && options.parts != std::ssize(groups.sizes)) {
    return Invalid(Option("parts", "-k"), " is ", options.parts, ", but the labels make ",
                   groups.sizes.size(), " groups; leave out ", Option("parts", "-k"));
  }
  Strategy strategy;
  Rational epsilon = options.epsilon;
  if (options.gamma && groups.sizes.size() > 1) {
    REGULA_ASSIGN_OR_RETURN(strategy.panels, PlanPanels(groups, options.epsilon / 2));
    epsilon -= strategy.panels->epsilon;
  }
  strategy.labels = PlanLabels(std::move(groups), epsilon, options.delta, options.max_degree);
  REGULA_RETURN_IF_ERROR(CheckFeasible(*strategy.labels, options));
  strategy.cost = CostOf(options, Method::kLabels, strategy.labels->cap.delta);
  return strategy;
}

}  // namespace

absl::Status CheckOptions(const ReleaseOptions& options) {
  const std::array given = {!options.labels.empty(), options.label_file.has_value(),
                            !options.labels_by_name.empty()};
  const auto ways = std::ranges::count(given, true);
  if (ways > 1) return Invalid("give only one of labels, label_file and labels_by_name");
  return CheckOptions(options, ways == 1);
}

absl::StatusOr<Strategy> StrategyForEqualGroups(uint64_t vertices, const ReleaseOptions& options) {
  REGULA_RETURN_IF_ERROR(CheckOptions(options, /*labelled=*/true));
  if (options.parts < 1 || options.parts > kMostLabels) {
    return Invalid("give ", Option("labels, or parts from", "--labels, or a -k of"), " 1 to ",
                   kMostLabels, " for equal groups");
  }
  LabelGroups groups;
  for (int part = 0; part < options.parts; ++part) {
    groups.names.push_back(Cat(part));
    groups.sizes.push_back(vertices / options.parts +
                           (std::cmp_less(part, vertices % options.parts) ? 1 : 0));
  }
  return LabelsStrategy(std::move(groups), options);
}

absl::StatusOr<Strategy> ChooseStrategy(const GraphTraits& graph, const ReleaseOptions& options,
                                        std::span<const std::string> labels) {
  REGULA_RETURN_IF_ERROR(CheckOptions(options));
  if (!labels.empty()) {
    if (labels.size() != graph.vertices) {
      return Invalid("every vertex needs one label, but there are ", Commas(labels.size()),
                     " labels for ", Commas(graph.vertices), " vertices");
    }
    REGULA_ASSIGN_OR_RETURN(LabelGroups groups, GroupByLabel(labels, options.group_order));
    return LabelsStrategy(std::move(groups), options);
  }
  REGULA_RETURN_IF_ERROR(CheckSize(graph.vertices, options));
  if (options.method == Method::kSample) return ExplicitSampleStrategy(graph, options);
  if (options.method == Method::kDegree)
    return DegreeStrategy(graph.vertices, options, options.epsilon);
  if (options.method == Method::kCommunities) {
    return CommunitiesStrategy(graph.vertices, options, options.epsilon);
  }
  if (options.method == Method::kAuto) return AutoStrategy(graph, options);
  REGULA_ASSIGN_OR_RETURN(const ExactPlan plan, PlanExact(graph.vertices, options));
  REGULA_RETURN_IF_ERROR(CheckFeasible(plan, options));
  return Strategy{.cost = CostOf(options, Method::kExact), .exact = plan};
}

std::vector<Method> AllMethods() {
  std::vector<Method> methods;
  for (size_t i = 1; i < kMethodNames.size(); ++i) methods.push_back(static_cast<Method>(i));
  return methods;
}

}  // namespace regula::internal

namespace regula {

std::string_view MethodName(Method method) {
  return internal::kMethodNames[static_cast<size_t>(method)];
}

absl::StatusOr<Method> ParseMethod(std::string_view name) {
  std::string names = "auto";
  if (name == names) return Method::kAuto;
  const std::vector<Method> methods = internal::AllMethods();
  for (const Method method : methods) {
    if (name == MethodName(method)) return method;
    names += internal::Cat(method == methods.back() ? " or " : ", ", MethodName(method));
  }
  return internal::Invalid(internal::Option("method", "--method"), " must be ", names, ", not ",
                           internal::Quoted(name));
}

}  // namespace regula
