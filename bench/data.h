// Where the benchmarks find public data: data/ under REGULA_SHARED, or else in the checkout, which
// `./dev data` fills.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <string>

namespace regula::bench {

// DataPath("graphs/wiki-Vote.txt"). The file may be missing, and a benchmark then skips it.
inline std::string DataPath(const std::string& name) {
  const char* shared = std::getenv("REGULA_SHARED");
  return std::filesystem::path(shared != nullptr ? shared : REGULA_SOURCE_DIR) / "data" / name;
}

}  // namespace regula::bench
