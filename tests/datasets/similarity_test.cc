#include <cmath>
#include <numeric>

#include <regula/core/internal/fast_random.h>
#include <regula/datasets/similarity_graph.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

template <typename T>
std::string Npy(const std::string& type, const std::string& shape, const std::vector<T>& values,
                const std::string& fortran = "False") {
  const std::string header =
      "{'descr': '" + type + "', 'fortran_order': " + fortran + ", 'shape': (" + shape + "), }\n";
  return std::string("\x93NUMPY\x01") + '\0' + static_cast<char>(header.size()) + '\0' + header +
         std::string(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
}

absl::StatusOr<BitMatrix> WholeGraph(const std::vector<std::string>& files,
                                     const SimilarityOptions& options) {
  const test::TempDir folder;
  std::vector<std::string> paths;
  paths.reserve(files.size());
  for (const std::string& bytes : files) {
    paths.push_back(folder.Write(internal::Cat("v", paths.size(), ".npy"), bytes));
  }
  REGULA_ASSIGN_OR_RETURN(const SimilarityGraph graph, SimilarityGraph::Read(paths, options));
  std::vector<Vertex> all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  EXPECT_EQ(graph.Between(all, all), graph.Induced(all));
  return graph.Induced(all);
}

double Cosine(std::vector<double> a, std::vector<double> b, bool center) {
  for (std::vector<double>* vector : {&a, &b}) {
    const double mean = std::accumulate(vector->begin(), vector->end(), 0.0) / std::ssize(*vector);
    for (double& value : *vector) value -= center ? mean : 0;
  }
  const auto dot = [](const auto& x, const auto& y) {
    return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
  };
  return dot(a, b) / std::sqrt(dot(a, a) * dot(b, b));
}

TEST(SimilarityGraph, AgreesWithCosinesInDoublePrecision) {
  constexpr ptrdiff_t kWidth = 13;
  internal::FastRandom random(1);
  std::vector<double> values(200 * kWidth);
  for (double& value : values) value = random.Unit() - 0.3;
  const auto row = [&](ptrdiff_t i) {
    return std::vector(values.begin() + i * kWidth, values.begin() + (i + 1) * kWidth);
  };
  for (const bool center : {false, true}) {
    const BitMatrix graph =
        Ok(WholeGraph({Npy("<f8", "200, 13", values)}, {.min_cosine = 0.3, .center = center}));
    for (int i = 0; i < 200; ++i) {
      for (int j = 0; j < 200; ++j) {
        ASSERT_EQ(graph.Get(i, j), i != j && Cosine(row(i), row(j), center) >= 0.3);
      }
    }
  }
}

TEST(SimilarityGraph, EveryLayoutOfTheSameVectorsGivesTheSameGraph) {
  // The rows (1, 0), (2, 1), (0, 2) and (0, 0): only the first two are close.
  BitMatrix expected(4, 4);
  expected.SetPair(0, 1);
  const std::string idx("\0\0\x08\3\0\0\0\4\0\0\0\1\0\0\0\2\1\0\2\1\0\2\0\0", 24);
  const std::vector<std::vector<std::string>> layouts = {
      {Npy<float>("<f4", "4, 2", {1, 0, 2, 1, 0, 2, 0, 0})},
      {Npy<double>("<f8", "4, 2", {1e300, 0, 2e-300, 1e-300, 0, 2, 0, 0})},
      {Npy<int64_t>("<i8", "4, 2", {1, 2, 0, 0, 0, 1, 2, 0}, "True")},
      {Npy<uint16_t>(">i2", "4, 1, 2", {0x100, 0, 0x200, 0x100, 0, 0x200, 0, 0})},
      {Npy<uint16_t>("<f2", "4, 2", {0x3C00, 0, 0x4000, 0x3C00, 0, 0x4000, 0, 0})},
      {Npy<uint8_t>("|u1", "1, 2", {1, 0}), Npy<float>("<f4", "3, 2", {2, 1, 0, 2, 0, 0})},
      {idx},
      {test::RunProcess({"gzip"}, idx).out},
  };
  for (const std::vector<std::string>& files : layouts) {
    EXPECT_EQ(Ok(WholeGraph(files, {.min_cosine = 0.8})), expected);
  }
}

TEST(SimilarityGraph, ACosineEqualToTheThresholdPassesAndAZeroVectorNeverDoes) {
  const std::string file = Npy<float>("<f4", "3, 3", {0.1, 0.7, 0.3, 0.1, 0.7, 0.3, 0, 0, 0});
  EXPECT_EQ(Ok(WholeGraph({file}, {.min_cosine = 1})).Count(), 2);
  EXPECT_EQ(Ok(WholeGraph({file}, {.min_cosine = -1})).Count(), 2);
}

TEST(SimilarityGraph, EachFaultIsNamedWithItsPlace) {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {Npy<float>("<f4", "2, 2", {1, 2, NAN, 4}),
       "v0.npy: row 1, column 0 (counting from 0) is NaN"},
      {Npy<float>("<f4", "2, 2", {1, 2, 3}), "declares 2 vectors of 8 bytes, but 12 bytes follow"},
      {Npy<float>("<f4", "4611686018427387905, 1", {1}), "but 4 bytes follow"},
      {Npy<float>("<f4", "1, 4294967296, 4294967296", {}), "past the limit"},
      {Npy<float>("<f4", "2,", {1, 2}), "need at least 2"},
      {Npy<float>("<c8", "1, 1", {1, 2}), "real numbers"},
      {Npy<float>("|O", "1, 1", {1, 2}), "plain numbers"},
      {Npy<float>("<f4", "2, 2", {}).substr(0, 20), "ends inside its header"},
      {"1 2\n", "expected vectors"},
  };
  for (const auto& [file, cause] : faults)
    EXPECT_THAT(ErrorOf(WholeGraph({file}, {})), HasSubstr(cause));
}

}  // namespace
}  // namespace regula
