// The calls that the manual's pages on the library and its architecture quote.
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <vector>

#include <regula/regula.h>

namespace {

struct Person {
  size_t town = 0;
  size_t shift = 0;
};

bool Met(const Person& a, const Person& b) { return a.town == b.town && a.shift != b.shift; }

absl::Status ReleaseFromPredicate() {
  std::vector<Person> people(20'000);
  for (size_t i = 0; i < people.size(); ++i) people[i] = {i % 2, i % 5};

  const regula::PredicateGraph graph(people.size(),
                                     [&](auto u, auto v) { return Met(people[u], people[v]); });
  const auto release = regula::ReleaseTemplate(graph, {.parts = 2, .epsilon = 1});
  if (!release.ok()) return release.status();
  std::cout << regula::Heatmap(release->value);
  return absl::OkStatus();
}

// A ring of 2,000 vertices, and a ledger for it.
absl::Status WriteInputs() {
  std::vector<regula::Edge> edges;
  for (uint32_t v = 0; v < 2000; ++v) edges.push_back({v, (v + 1) % 2000});
  const absl::StatusOr<regula::Graph> ring = regula::Graph::FromEdges(2000, edges);
  if (!ring.ok()) return ring.status();
  absl::Status status = regula::CreateLedger("budget.json", 5);
  status.Update(regula::WriteGraph("calls.csv", {*ring, regula::VertexNames::Numbered(2000)}));
  return status;
}

absl::Status ReleaseFromFile() {
  auto calls = regula::GraphSource::Open("calls.csv", {.vertex_count = 2000});
  if (!calls.ok()) return calls.status();
  const auto release =
      regula::ReleaseTemplate(*calls, {.parts = 2, .epsilon = 2, .ledger = "budget.json"});
  if (!release.ok()) return release.status();
  std::cout << regula::ToJson(*release);
  return absl::OkStatus();
}

absl::Status BoostOverOwnFamily() {
  using regula::Rational;
  namespace regularity = regula::regularity;
  const std::vector<Rational> g = {0, 0, 0, 1};
  const std::vector<std::vector<Rational>> tables = {{1, 1, 1, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}};

  regularity::TableState<Rational> state(g, /*start=*/Rational(1, 2));
  regularity::ListedFamily<Rational> family(tables);
  const auto run = regularity::Boost(state, family, {.delta = Rational(1, 10)});
  if (run.ok()) std::cout << run->terms.size() << " terms\n";
  return run.status();
}

}  // namespace

int main() {
  std::string folder = std::filesystem::temp_directory_path() / "regula-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) return 1;
  std::filesystem::current_path(folder);
  absl::Status status;
  for (const auto step : {ReleaseFromPredicate, WriteInputs, ReleaseFromFile, BoostOverOwnFamily}) {
    status.Update(step());
  }
  std::filesystem::remove_all(folder);
  if (!status.ok()) std::cerr << status.message() << '\n';
  return status.ok() ? 0 : 1;
}
