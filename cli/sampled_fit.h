// `regula fit -k` from a part of the graph: --sample and --read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include <regula/cli/command.h>
#include <regula/graph/io/source.h>

namespace regula::cli {

struct SampleRequest {
  int parts = 0;
  // At most one of these. With neither, it takes whichever suits the graph's density.
  std::optional<uint64_t> sample = {};
  std::optional<double> read = {};
  std::string partition_path = {};
};

absl::StatusOr<Report> FitFromSample(GraphSource& source, const SampleRequest& request,
                                     const Context& context);

}  // namespace regula::cli
