// Certificates, distance and repair on many parts of unequal sizes, as a block model has them.
#include <numeric>

#include <regula/graph/certify.h>
#include <regula/graph/internal/row_matching.h>
#include <regula/graph/io/partition_file.h>
#include <regula/graph/repair.h>
#include <regula/tests/support/files.h>
#include <regula/tests/support/status.h>

namespace regula {
namespace {

using test::ErrorOf;
using test::Ok;
using testing::HasSubstr;

// Cliques of 5 to 11 vertices, each joined to the next by one edge.
class ChainOfCliques : public testing::Test {
 protected:
  static constexpr int kCliques = 300;

  ChainOfCliques() {
    for (int part = 0; part < kCliques; ++part) {
      const auto first = static_cast<uint32_t>(cliques_.part_of.size());
      cliques_.part_of.resize(first + 5 + part % 7, part);
      if (part > 0) edges_.push_back({first - 1, first});
      for (uint32_t u = first; u < cliques_.part_of.size(); ++u) {
        for (uint32_t v = first; v < u; ++v) edges_.push_back({u, v});
      }
    }
    graph_ = Ok(Graph::FromEdges(cliques_.part_of.size(), edges_));
    shape_ = Ok(TemplateOf(graph_, cliques_));
  }

  Partition cliques_ = {kCliques, {}};
  std::vector<Edge> edges_;
  Graph graph_;
  Template shape_;
};

TEST_F(ChainOfCliques, OnlyThePairsThatShareAnEdgeAreIrregular) {
  // The two ends of such an edge are a witness.
  const std::vector<PairCertificate> pairs = Ok(CertifyPairs(graph_, cliques_, {.gamma = 0.05}));
  ASSERT_EQ(pairs.size(), kCliques * (kCliques - 1) / 2);
  for (const PairCertificate& pair : pairs) {
    ASSERT_EQ(pair.regularity,
              pair.second == pair.first + 1 ? Regularity::kIrregular : Regularity::kRegular);
  }
  const CutError error = Ok(MeasureCutError(graph_, cliques_, {.seed = 1}));
  const double pairs_of_vertices = std::pow(graph_.vertex_count(), 2);
  EXPECT_GT(error.lower * pairs_of_vertices, kCliques);
  EXPECT_LE(error.lower, error.upper);
  EXPECT_LT(error.upper * pairs_of_vertices, 2 * kCliques);
}

TEST_F(ChainOfCliques, RepairPutsBackJustTheEdgesThatWereTakenOut) {
  EXPECT_EQ(Ok(DistanceToTemplate(graph_, shape_, {.hint = cliques_})).upper, 0);
  edges_.resize(edges_.size() - 3);
  const Graph damaged = Ok(Graph::FromEdges(graph_.vertex_count(), edges_));
  const Distance distance = Ok(DistanceToTemplate(damaged, shape_, {.hint = cliques_, .seed = 1}));
  EXPECT_EQ(distance.lower, 3);
  EXPECT_EQ(distance.upper, 3);
  const Repair repair = Ok(RepairGraph(damaged, shape_, {.partition = cliques_, .seed = 1}));
  EXPECT_EQ(repair.added, 3);
  EXPECT_EQ(repair.removed, 0);
  EXPECT_EQ(Ok(TemplateOf(repair.graph, cliques_)), shape_);
}

TEST_F(ChainOfCliques, TheSearchFindsTheCliquesUnaided) {
  const Partition found = Ok(MatchPartition(graph_, shape_, {.seed = 1}));
  const Template matched = Ok(TemplateOf(graph_, found));
  EXPECT_EQ(matched.sizes, shape_.sizes);
  EXPECT_GT(Ok(Explained(graph_, found)), 0.95 * Ok(Explained(graph_, cliques_)));
}

TEST(MatchRows, UndoesARenumberingOfAnyNumberOfParts) {
  internal::FastRandom random(1);
  for (const int k : {1, 5, 40, 500}) {
    internal::SizedTable table = {std::vector<double>(k), std::vector<double>(k * k)};
    for (int i = 0; i < k; ++i) {
      table.size[i] = 10 + random.Below(3);
      for (int j = 0; j <= i; ++j)
        table.density[i * k + j] = table.density[j * k + i] = random.Unit();
    }
    std::vector<int> row(k);
    std::iota(row.begin(), row.end(), 0);
    internal::Shuffle(row, random);
    internal::SizedTable renumbered;
    for (const int i : row) {
      renumbered.size.push_back(3 * table.size[i]);
      for (const int j : row) renumbered.density.push_back(table.at(i, j));
    }
    EXPECT_EQ(MatchRows(renumbered, table, random), row);
  }
}

TEST(PartitionFile, ComesBackAsItWasWrittenAndMayUseTheTemplatesNames) {
  const test::TempDir dir;
  const NamedGraph graph = Ok(ReadGraph(dir.Write("path.txt", "a b\nb c\n")));
  const Partition partition = {3, {2, 0, 2}};
  ASSERT_OK(WritePartition(dir.Path("parts.txt"), graph.names, partition));
  EXPECT_EQ(Ok(ReadPartition(dir.Path("parts.txt"), graph)), partition);
  EXPECT_THAT(ErrorOf(WritePartition(dir.Path("bad.txt"), graph.names, {2, {0, 1}})),
              HasSubstr("places 2 vertices"));

  const Template shape = {.density = {{0, 1}, {1, 0}}, .names = {"hub", "leaf"}};
  EXPECT_EQ(Ok(ReadPartition(dir.Write("named.txt", "a leaf\nb hub\nc leaf\n"), graph, shape)),
            Partition({2, {1, 0, 1}}));
  EXPECT_THAT(
      ErrorOf(ReadPartition(dir.Write("typo.txt", "a leaf\nb hub\nc laef\n"), graph, shape)),
      HasSubstr(R"(vertex "c" is in part "laef")"));
}

}  // namespace
}  // namespace regula
