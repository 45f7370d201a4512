#include <absl/strings/str_split.h>

#include <regula/cli/release_flags.h>
#include <regula/core/internal/status.h>

namespace regula::cli {

void ReleaseFlags::AddTo(Flags& flags) {
  flags.Add("-k,--parts", "K", "The number of parts", options_.parts);
  flags.Add("--epsilon", "E", "The privacy budget; less is more private", options_.epsilon)
      .Required();
  flags.Add("--delta", "D", "Well below 1/n; greatly lowers the noise on sparse graphs",
            options_.delta);
  flags.Add("--method", "NAME", "auto (the default), sample, communities, degree, labels or exact",
            method_);
  flags.Add("--labels", "FILE", "Public groups as the parts: a `vertex group` pair a line",
            options_.label_file);
  flags.Add("--label-column", "NAME|N", "The column of --labels that holds the groups",
            options_.label_column);
  flags.Add("--group-order", "A,B,...",
            "The order of the groups, or natural to sort numbers in them by value", group_order_);
  flags.Add("--max-degree", "D", "With --labels, a public bound on degrees, instead of --delta",
            options_.max_degree);
  flags.Add("--gamma", "G", "Also estimate which pairs of parts are not G-regular", options_.gamma);
  flags.Add("--sample-size", "Q", "For exact: the vertices in a sample",
            options_.exact.sample_size);
  flags.Add("--samples", "B", "For exact: the number of samples", options_.exact.samples);
  flags.Add("--grid", "L", "For exact: densities are multiples of 1/L", options_.exact.grid);
}

absl::StatusOr<ReleaseOptions> ReleaseFlags::Options(const Context& context) const {
  ReleaseOptions options = options_;
  REGULA_ASSIGN_OR_RETURN(options.method, ParseMethod(method_));
  options.group_order.natural = group_order_ == "natural";
  if (!group_order_.empty() && !options.group_order.natural) {
    options.group_order.names = absl::StrSplit(group_order_, ',');
  }
  options.seed = context.seed;
  return options;
}

}  // namespace regula::cli
