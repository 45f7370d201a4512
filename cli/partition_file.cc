#include <regula/cli/partition_file.h>
#include <regula/core/internal/output_file.h>

namespace regula::cli {

absl::Status CheckWritable(const std::string& path) {
  return path.empty() ? absl::OkStatus() : internal::OutputFile::Create(path).status();
}

}  // namespace regula::cli
