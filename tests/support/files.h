#pragma once

#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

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

// SharedPath("data/graphs/wiki-Vote.txt"): under REGULA_SHARED, or else in the checkout, where
// `./dev data` puts it. If it is not there either, the test is skipped.
std::string SharedPath(const std::string& name);
// SourcePath("tests/graph/data/template-v1.json").
std::string SourcePath(const std::string& name);

}  // namespace regula::test
