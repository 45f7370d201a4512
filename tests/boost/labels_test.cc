#include <ostream>

#include <regula/privacy/boost_labels.h>
#include <regula/tests/boost/graphs.h>
#include <regula/tests/support/status.h>

namespace regula::test {
namespace {

using testing::ElementsAre;

constexpr int kLabelled = 300;

enum class Shift : uint8_t { kDay, kNight };
enum class Floor : uint8_t { kGround = 0, kTop = 12 };

std::ostream& operator<<(std::ostream& stream, Shift shift) {
  return stream << (shift == Shift::kDay ? "day" : "night");
}

TEST(BoostLabels, AMapOfLabelsGivesTheSameReleaseAsAListOfThem) {
  const Pairs pairs = ThreeCommunities(kLabelled);
  auto graph = WithPeople<LinkedGraph>(kLabelled, pairs);
  const ReleaseOptions options = {.epsilon = 5, .seed = 1};
  ReleaseOptions listed = options;
  for (const auto v : boost::make_iterator_range(vertices(graph))) {
    graph[v].team = std::array{"sales", "design", "legal"}[graph[v].id % 3];
    listed.labels.push_back(graph[v].team);
  }
  const auto team = get(&Person::team, graph);
  const Release<Template> release = Ok(ReleaseTemplate(graph, team, options));
  EXPECT_EQ(ToJson(release), ToJson(Ok(ReleaseTemplate(Stored(kLabelled, pairs), listed))));
  EXPECT_THAT(release.value.names, ElementsAre("design", "legal", "sales"));
  EXPECT_THAT(ErrorOf(ReleaseTemplate(graph, team, listed)), testing::HasSubstr("given twice"));
}

template <typename Label>
std::vector<std::string> NamesOf(Label first, Label second) {
  std::vector<Label> labels(kLabelled / 2, first);
  labels.resize(kLabelled, second);
  return Ok(ReleaseTemplate(Stored(kLabelled, {}), labels.data(), {.epsilon = 5})).value.names;
}

TEST(BoostLabels, ALabelIsNamedAsItPrints) {
  EXPECT_THAT(NamesOf<uint8_t>(100, 9), ElementsAre("9", "100"));
  EXPECT_THAT(NamesOf('b', 'a'), ElementsAre("a", "b"));
  EXPECT_THAT(NamesOf(Shift::kNight, Shift::kDay), ElementsAre("day", "night"));
  EXPECT_THAT(NamesOf(Floor::kTop, Floor::kGround), ElementsAre("0", "12"));
  static_assert(!LabelMap<double*>);
}

}  // namespace
}  // namespace regula::test
