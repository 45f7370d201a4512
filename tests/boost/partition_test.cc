#include <map>

#include <boost/graph/connected_components.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <regula/graph/boost_graph.h>
#include <regula/tests/boost/graphs.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using testing::HasSubstr;

class BoostPartition : public testing::Test {
 protected:
  static constexpr int kPeople = 90;

  void SortByCommunity() {
    for (const auto v : boost::make_iterator_range(vertices(linked_))) {
      linked_[v].part = linked_[v].id % 3;
    }
  }

  const Pairs pairs_ = ThreeCommunities(kPeople);
  const Graph stored_ = Stored(kPeople, pairs_);
  LinkedGraph linked_ = WithPeople<LinkedGraph>(kPeople, pairs_);
  boost::property_map<LinkedGraph, int Person::*>::type part_ = get(&Person::part, linked_);
};

TEST_F(BoostPartition, AFitWritesThePlantedCommunitiesIntoABundle) {
  const Partition partition = Ok(FitEquipartition(linked_, part_, {.parts = 3, .seed = 1}));
  for (const auto v : boost::make_iterator_range(vertices(linked_))) {
    EXPECT_EQ(linked_[v].part, partition.part_of[linked_[v].id % 3]);
  }
}

TEST_F(BoostPartition, EveryFitGivesWhatItGivesOnTheStoredGraph) {
  const auto expect_both = [&](const Partition& returned, const Partition& expected) {
    EXPECT_EQ(returned, expected);
    EXPECT_EQ(Ok(GetPartition(linked_, part_)).part_of, expected.part_of);
  };
  const EquipartitionOptions equal = {.parts = 4, .seed = 2};
  expect_both(Ok(FitEquipartition(linked_, part_, equal)), Ok(FitEquipartition(stored_, equal)));
  expect_both(Ok(FitFreeSizes(linked_, part_, equal)), Ok(FitFreeSizes(stored_, equal)));
  expect_both(Ok(FitBlockModel(linked_, part_, {.seed = 2})).partition,
              Ok(FitBlockModel(stored_, {.seed = 2})).partition);
  const WeaklyRegularOptions weak = {.cut_error = 0.04, .seed = 2};
  expect_both(Ok(FitWeaklyRegular(linked_, part_, weak)).partition,
              Ok(FitWeaklyRegular(stored_, weak)).partition);
  const RegularOptions regular = {.gamma = 0.5, .seed = 2};
  expect_both(Ok(FitRegular(linked_, part_, regular)).partition,
              Ok(FitRegular(stored_, regular)).partition);
  const AnchorOptions anchors = {.anchors = 2, .seed = 2};
  expect_both(Ok(FitByAnchors(linked_, part_, anchors)),
              Ok(FitByAnchors(GraphRef(stored_), anchors)));
}

TEST_F(BoostPartition, CertificatesReadAMapAndTheirWitnessesNameItsVertices) {
  const auto half = boost::make_function_property_map<LinkedGraph::vertex_descriptor>(
      [&](auto v) { return linked_[v].id % 2; });
  const Partition halves = Ok(GetPartition(linked_, half));
  EXPECT_EQ(Ok(TemplateOf(linked_, half)), Ok(TemplateOf(stored_, halves)));
  EXPECT_EQ(Ok(Explained(linked_, halves)), Ok(Explained(stored_, halves)));
  EXPECT_EQ(Ok(MeasureCutError(linked_, half, {.seed = 1})).rows,
            Ok(MeasureCutError(stored_, halves, {.seed = 1})).rows);

  const PairCertificate pair = Ok(CertifyPairs(linked_, half, {.gamma = 0.3, .seed = 1}))[0];
  ASSERT_EQ(pair.regularity, Regularity::kIrregular);
  double joined = 0;
  for (const auto u : Ok(Descriptors(linked_, pair.rows))) {
    for (const auto v : Ok(Descriptors(linked_, pair.columns)))
      joined += edge(u, v, linked_).second;
  }
  EXPECT_GT(joined / pair.rows.size() / pair.columns.size(),
            Ok(TemplateOf(linked_, half)).density[0][1].ToDouble() + 0.3);
  EXPECT_THAT(ErrorOf(Descriptors(linked_, std::vector<Vertex>{kPeople})), HasSubstr("no vertex"));
}

TEST_F(BoostPartition, PointersEnumeratorsAndAssociativeMapsServe) {
  enum class Side : uint8_t { kLeft, kRight };
  std::vector<Side> sides(kPeople);
  const Partition partition = Ok(FitEquipartition(stored_, sides.data(), {.parts = 2, .seed = 1}));
  EXPECT_EQ(Ok(GetPartition(stored_, std::as_const(sides).data())), partition);

  std::map<LinkedGraph::vertex_descriptor, size_t> parts;
  ASSERT_OK(PutPartition(linked_, partition, boost::make_assoc_property_map(parts)));
  EXPECT_EQ(Ok(GetPartition(linked_, boost::make_assoc_property_map(parts))), partition);

  static_assert(!WritablePartMap<decltype(get(&Person::part, std::as_const(linked_)))>);
  static_assert(!ReadablePartMap<decltype(get(&Person::team, linked_))>);
}

TEST_F(BoostPartition, ABadMapIsAnErrorAndAFailureWritesNothing) {
  EXPECT_THAT(ErrorOf(TemplateOf(linked_, part_)), HasSubstr("puts vertex 0 in part -1"));
  std::vector<uint64_t> wide(kPeople);
  wide[7] = uint64_t{1} << 32;
  EXPECT_THAT(ErrorOf(Explained(stored_, wide.data())), HasSubstr("vertex 7 in part 4294967296"));

  std::array<bool, kPeople> narrow = {};
  EXPECT_THAT(ErrorOf(FitEquipartition(stored_, narrow.data(), {.parts = 3})),
              HasSubstr("holds values up to 1, but there are 3 parts"));
  EXPECT_THAT(narrow, testing::Each(false));
  EXPECT_FALSE(FitEquipartition(linked_, part_, {.parts = kPeople + 1}).ok());
  EXPECT_THAT(ErrorOf(PutPartition(linked_, {1, {0, 0}}, part_)), HasSubstr("places 2 vertices"));
  EXPECT_EQ(linked_[*vertices(linked_).first].part, -1);
}

TEST_F(BoostPartition, ACellViewHasExactlyTheCellsEdges) {
  SortByCommunity();
  for (const auto& [a, b] : {std::pair(0, 0), {2, 1}}) {
    Pairs expected;
    for (const auto& [u, v] : pairs_) {
      if (std::minmax({u % 3, v % 3}) == std::minmax({a, b})) expected.emplace(u, v);
    }
    const auto cell = CellView(linked_, part_, a, b);
    EXPECT_EQ(PairsOfPeople(cell), expected);
    const Graph copy = Ok(ToGraph(cell));
    EXPECT_EQ(copy.vertex_count(), a == b ? 30 : 60);
    EXPECT_EQ(copy.edge_count(), expected.size());
  }
}

TEST(BoostCellView, BoostsAlgorithmsRunOnACellOfAStoredGraph) {
  // A path, whose first part is cut in two by the second.
  const Graph path = Stored(6, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}});
  const std::vector<int> parts = {0, 0, 1, 0, 0, 0};
  const auto lookup = boost::make_function_property_map<uint32_t>([&](auto v) { return parts[v]; });
  std::vector<int> component(6, -1);
  EXPECT_EQ(boost::connected_components(CellView(path, lookup, 0, 0), component.data()), 2);
  EXPECT_THAT(component, testing::ElementsAre(0, 0, -1, 1, 1, 1));
}

}  // namespace
}  // namespace regula::test
