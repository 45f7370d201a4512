#include <algorithm>
#include <cmath>

#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/partition_file.h>
#include <regula/cli/sampled_fit.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/fit.h>
#include <regula/graph/heatmap.h>

namespace regula::cli {
namespace {

using internal::Cat;
using internal::Commas;
using internal::Json;

// What a form of the command found. Whatever it leaves out is computed from the partition.
struct Fitted {
  Partition partition;
  std::optional<Template> shape = {};
  std::optional<CutError> cut_error = {};
  Json details = Json::object();
  std::string remark = {};
};

absl::StatusOr<Report> Describe(const Graph& graph, Fitted fit, const Context& context) {
  if (!fit.shape) {
    REGULA_ASSIGN_OR_RETURN(fit.shape, TemplateOf(graph, fit.partition));
  }
  if (!fit.cut_error) {
    REGULA_ASSIGN_OR_RETURN(fit.cut_error, MeasureCutError(graph, fit.partition, {context.seed}));
  }
  REGULA_ASSIGN_OR_RETURN(const double explained, Explained(graph, fit.partition));
  const CutError& cut = *fit.cut_error;
  // A cut sums over ordered pairs, of which the edges make up twice their number.
  const double per_edge = std::pow(graph.vertex_count(), 2) / 2 /
                          static_cast<double>(std::max<uint64_t>(graph.edge_count(), 1));
  Report report{.text = Heatmap(*fit.shape, {.color = UseColor()})};
  absl::StrAppendFormat(
      &report.text,
      "\nexplained  %#.4g\ncut error  %.3g to %.3g of n^2, or %.3g to %.3g of the edges\n%s",
      explained, cut.lower, cut.upper, cut.lower * per_edge, cut.upper * per_edge, fit.remark);
  if (!context.json && context.output.empty()) return report;  // A large table takes a while.
  report.json = Json::parse(ToJson(*fit.shape));
  report.json["explained"] = explained;
  report.json["cut_error"] = {{"lower", cut.lower}, {"upper", cut.upper}};
  report.json["cut_error_of_edges"] = {{"lower", cut.lower * per_edge},
                                       {"upper", cut.upper * per_edge}};
  report.json.update(fit.details);
  return report;
}

absl::StatusOr<Fitted> FitToCutError(const Graph& graph, const WeaklyRegularOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const WeaklyRegularPartition fit, FitWeaklyRegular(graph, options));
  const bool proved = fit.cut_error.upper <= options.cut_error;
  return Fitted{.partition = fit.partition,
                .cut_error = fit.cut_error,
                .details = {{"proved", proved}},
                .remark = proved
                              ? Cat("proved: no cut is off by more than ", options.cut_error, "\n")
                              : Cat("no cut was found that is off by more than ", options.cut_error,
                                    ", but only the upper bound is proved\n")};
}

absl::StatusOr<Fitted> FitToGamma(const Graph& graph, const RegularOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const RegularPartition fit, FitRegular(graph, options));
  Json unknown = Json::array();
  std::string witnessed;
  size_t regular = 0;
  for (const PairCertificate& pair : fit.pairs) {
    regular += pair.regularity == Regularity::kRegular;
    if (pair.regularity == Regularity::kUnknown) unknown.push_back({pair.first, pair.second});
    if (pair.regularity == Regularity::kIrregular)
      witnessed += Cat(" ", pair.first, "-", pair.second);
  }
  std::string remark =
      Cat("pairs      ", regular, " regular, ", fit.pairs.size() - regular - unknown.size(),
          " irregular, ", unknown.size(), " unknown\n");
  if (!witnessed.empty()) remark += Cat("irregular ", witnessed, "\n");
  remark += fit.proved ? Cat("proved: the partition is ", options.gamma, "-regular\n")
                       : Cat("not proved: the partition is ", options.gamma,
                             "-regular if the unknown pairs are\n");
  return Fitted{.partition = fit.partition,
                .shape = fit.shape,
                .details = {{"proved", fit.proved}, {"unknown", unknown}},
                .remark = remark};
}

absl::StatusOr<Fitted> FitByDescription(const Graph& graph, const BlockModelOptions& options) {
  REGULA_ASSIGN_OR_RETURN(BlockModelFit fit, FitBlockModel(graph, options));
  const auto nats = [](double length) { return Commas(std::llround(std::max(length, 0.0))); };
  std::string remark = Cat("length     ", nats(fit.description_length), " nats");
  remark += fit.partition.parts == 1
                ? ": no more parts were found that pay for their description\n"
                : Cat(" by these ", Commas(fit.partition.parts), " parts, against ",
                      nats(fit.one_part_length), " by one\n");
  if (!fit.degree_corrected) remark += "some of the parts differ by degree alone\n";
  return Fitted{.partition = std::move(fit.partition),
                .shape = std::move(fit.shape),
                .details = {{"description_length", fit.description_length},
                            {"one_part_length", fit.one_part_length},
                            {"degree_corrected", fit.degree_corrected}},
                .remark = remark};
}

class FitCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.AddTo(flags);
    flags
        .Add("-k,--parts", "K", "Find the best K parts; auto chooses their number and sizes",
             parts_)
        .assign = [this](const std::string& text) { return ParseParts(text); };
    flags.Add("--sizes", "equal|free", "With -k K: the parts' sizes (default: equal)", sizes_);
    flags.Add("--cut-error", "C", "Find few parts that misjudge no cut by more than C n^2",
              cut_error_);
    flags.Add("--gamma", "G", "Find equal parts of which most pairs are G-regular", gamma_);
    flags.Add("--anchors", "A", "Group vertices by their edges to A random vertices", anchors_);
    flags.Add("--partition", "FILE", "Write each vertex's part here", partition_path_);
    flags.Add("--effort", "E", "With -k: search E times as long (default: 1)", effort_);
    flags.Add("--sample", "Q", "With -k: look only at two samples of Q vertices", sample_);
    flags.Add("--read", "F", "With -k: read at most the share F of the neighbour entries", read_);
    flags.Add("--min-parts", "K", "With --gamma: start from K parts (default: 2)", min_parts_);
    flags.Add("--max-parts", "K", "With -k auto, --cut-error or --gamma: at most K parts",
              max_parts_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    // Storing a computed graph takes quadratic time.
    constexpr uint64_t kMaxComputedToStore = 20'000;
    REGULA_RETURN_IF_ERROR(CheckFlags());
    REGULA_RETURN_IF_ERROR(CheckWritable(partition_path_));
    REGULA_ASSIGN_OR_RETURN(GraphSource source, OpenGraph(input_, ReadWarnings::kPrint));
    REGULA_ASSIGN_OR_RETURN(const uint64_t vertices, source.VertexCount());
    const bool too_large = source.IsComputed() && vertices > kMaxComputedToStore;
    if (sample_ || read_ || (too_large && parts_ && !FreeSizes() && !effort_)) {
      return FitFromSample(source, {*parts_, sample_, read_, partition_path_}, context);
    }
    REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, source.Stored());
    REGULA_ASSIGN_OR_RETURN(const Fitted fit, FitStored(named->graph, context));
    REGULA_ASSIGN_OR_RETURN(Report report, Describe(named->graph, fit, context));
    if (!partition_path_.empty()) {
      REGULA_RETURN_IF_ERROR(WritePartition(partition_path_, named->names, fit.partition));
    }
    return report;
  }

 private:
  absl::Status ParseParts(const std::string& text) {
    parts_.reset();
    choose_parts_ = text == "auto";
    if (choose_parts_) return absl::OkStatus();
    const absl::Status status = ParseFlag(text, parts_);
    return status.ok() ? status
                       : internal::Invalid(status.message(), "; give a number of parts, or auto");
  }

  bool FreeSizes() const { return choose_parts_ || sizes_ == "free"; }

  absl::Status CheckSizes() const {
    using internal::Invalid;
    if (sizes_ && sizes_ != "equal" && sizes_ != "free") {
      return Invalid("--sizes must be equal or free, not ", internal::Quoted(*sizes_));
    }
    if (sizes_ && !parts_ && !choose_parts_) return Invalid("--sizes goes with -k");
    if (choose_parts_ && sizes_ == "equal") {
      return Invalid("-k auto chooses the sizes too; for equal parts, give their number");
    }
    if (FreeSizes() && (sample_ || read_)) {
      return Invalid("a sample gives K equal parts; -k auto and --sizes free need the whole graph");
    }
    return absl::OkStatus();
  }

  absl::Status CheckFlags() const {
    using internal::Invalid;
    REGULA_RETURN_IF_ERROR(CheckSizes());
    const bool searches = parts_ || choose_parts_;
    if (searches + cut_error_.has_value() + gamma_.has_value() + anchors_.has_value() != 1) {
      return Invalid("give exactly one of -k, --cut-error, --gamma and --anchors");
    }
    if ((effort_ || sample_) && !searches) return Invalid("--effort and --sample go with -k");
    if (effort_ && sample_) return Invalid("--effort is for the whole graph; leave out --sample");
    if (read_ && !parts_) return Invalid("--read goes with -k");
    if (read_ && (effort_ || sample_)) return Invalid("--read takes neither --effort nor --sample");
    if (min_parts_ && !gamma_) return Invalid("--min-parts goes with --gamma");
    if (max_parts_ && !choose_parts_ && !gamma_ && !cut_error_) {
      return Invalid("--max-parts goes with -k auto, --cut-error or --gamma");
    }
    return absl::OkStatus();
  }

  absl::StatusOr<Fitted> FitStored(const Graph& graph, const Context& context) const {
    if (cut_error_) {
      WeaklyRegularOptions options{.cut_error = *cut_error_, .seed = context.seed};
      options.max_parts = max_parts_.value_or(options.max_parts);
      return FitToCutError(graph, options);
    }
    if (gamma_) {
      RegularOptions options{.gamma = *gamma_, .seed = context.seed};
      options.min_parts = min_parts_.value_or(options.min_parts);
      options.max_parts = max_parts_.value_or(std::max(options.max_parts, options.min_parts));
      return FitToGamma(graph, options);
    }
    const EquipartitionOptions search = {parts_.value_or(0), effort_.value_or(1), context.seed,
                                         ProgressBar("fitting")};
    if (choose_parts_) {
      return FitByDescription(graph, {max_parts_.value_or(Template::kMaxParts), search.effort,
                                      search.seed, search.progress});
    }
    REGULA_ASSIGN_OR_RETURN(Partition partition,
                            anchors_      ? FitByAnchors(graph, {*anchors_, context.seed})
                            : FreeSizes() ? FitFreeSizes(graph, search)
                                          : FitEquipartition(graph, search));
    return Fitted{std::move(partition)};
  }

  GraphInput input_;
  std::optional<int> parts_;
  bool choose_parts_ = false;
  std::optional<std::string> sizes_;
  std::optional<double> cut_error_;
  std::optional<Rational> gamma_;
  std::optional<int> anchors_;
  std::string partition_path_;
  std::optional<int> effort_;
  std::optional<uint64_t> sample_;
  std::optional<double> read_;
  std::optional<int> min_parts_;
  std::optional<int> max_parts_;
};

const bool kFit =
    Register<FitCommand>({.name = "fit",
                          .summary = "Partition a graph and bound the error (not private)",
                          .output = Output::kJson,
                          .output_help = "Write the template here"});

}  // namespace
}  // namespace regula::cli
