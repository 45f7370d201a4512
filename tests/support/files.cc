#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include <regula/tests/support/files.h>

namespace regula::test {

TempDir::TempDir() : root_(testing::TempDir() + "regula-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make " + root_);
}

TempDir::~TempDir() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string TempDir::Write(const std::string& name, std::string_view contents) const {
  std::ofstream(Path(name), std::ios::binary) << contents;
  return Path(name);
}

std::vector<std::string> TempDir::List() const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(root_)) {
    names.push_back(entry.path().filename());
  }
  std::ranges::sort(names);
  return names;
}

std::string ReadFile(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream contents;
  contents << file.rdbuf();
  return contents.str();
}

std::string SharedPath(const std::string& name) {
  const char* root = std::getenv("REGULA_SHARED");
  if (root != nullptr) return root + ("/" + name);
  if (std::filesystem::exists(SourcePath(name))) return SourcePath(name);
  const std::string reason = "needs " + name + "; run ./dev data, or set REGULA_SHARED";
  [&] { GTEST_SKIP() << reason; }();
  // GoogleTest takes this as the end of a test whose result has been recorded.
  throw testing::AssertionException(
      {testing::TestPartResult::kSkip, __FILE__, __LINE__, reason.c_str()});
}

std::string SourcePath(const std::string& name) { return REGULA_SOURCE_DIR "/" + name; }

}  // namespace regula::test
