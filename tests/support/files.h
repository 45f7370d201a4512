#pragma once

#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#define SKIP_WITHOUT_SHARED_DATA()             \
  if (std::getenv("REGULA_SHARED") == nullptr) \
  GTEST_SKIP() << "set REGULA_SHARED to the folder of real data to run this test"

namespace regula::test {

// A new folder, removed with all in it when this goes.
class TempDir {
 public:
  TempDir();
  TempDir(const TempDir&) = delete;
  TempDir& operator=(const TempDir&) = delete;
  ~TempDir();

  std::string Path(const std::string& name) const { return root_ + "/" + name; }
  // Returns the file's path.
  std::string Write(const std::string& name, std::string_view contents) const;
  // The names in the folder, sorted.
  std::vector<std::string> List() const;

 private:
  std::string root_;
};

std::string ReadFile(const std::string& path);

// SharedPath("data/graphs/wiki-Vote.txt"), after SKIP_WITHOUT_SHARED_DATA().
std::string SharedPath(const std::string& name);
// SourcePath("tests/graph/data/template-v1.json").
std::string SourcePath(const std::string& name);

}  // namespace regula::test
