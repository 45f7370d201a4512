// For the commands that write a partition file besides their -o.
#pragma once

#include <string>

#include <absl/status/status.h>

#include <regula/graph/io/partition_file.h>

namespace regula::cli {

// Fails now, before the work, if `path` is named and could not be written later.
absl::Status CheckWritable(const std::string& path);

}  // namespace regula::cli
