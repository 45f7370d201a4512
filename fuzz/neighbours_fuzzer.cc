// The lemma for files. The input chooses two files that differ only in one vertex's rows; if a
// private read accepts both, they must give neighbouring graphs with the same labels.
#include <unistd.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>

#include <regula/graph/io/read.h>
#include <regula/tests/io/neighbour_check.h>

namespace {

struct ScratchFolder {
  ScratchFolder() { std::filesystem::create_directory(path); }
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  std::string path = std::filesystem::temp_directory_path() /
                     ("regula-neighbours-" + std::to_string(getpid()) + "/");
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const ScratchFolder folder;
  const std::string bytes(data, data + size);
  const std::string fault = regula::test::PairCheck(folder.path, bytes).Run().fault;
  if (fault.empty()) return 0;
  std::fputs(fault.c_str(), stderr);
  std::abort();
}
