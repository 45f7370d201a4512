// The function testers against the size of the domain, and Compare against the number of rows.

#include <bit>
#include <cstdint>
#include <vector>

#include <absl/strings/str_cat.h>
#include <benchmark/benchmark.h>

#include <regula/core/internal/fast_random.h>
#include <regula/functions/proxies/compare.h>
#include <regula/functions/testing/sample_tester.h>
#include <regula/functions/testing/symmetric_property.h>

namespace regula::fn {
namespace {

template <typename Call>
void TimeCalls(benchmark::State& state, const Call& call) {
  for ([[maybe_unused]] const auto iteration : state) {
    const auto result = call();
    if (!result.ok()) return state.SkipWithError(result.status().ToString().c_str());
  }
}

// The argument is the number of input bits, so the domain has 2 to that power points.
Domain RandomRows(const benchmark::State& state) {
  const auto width = static_cast<size_t>(state.range(0));
  return *Draw([](const Point& x) { return x[0] != x[5]; },
               {.width = width, .rows = 60'000, .seed = 1});
}

void TestNamedProperty(benchmark::State& state, const char* name) {
  const Domain domain = RandomRows(state);
  const SymmetricProperty property = *PropertyNamed(name, domain.inputs.columns());
  TimeCalls(state, [&] { return TestProperty(domain, property, {.proximity = 0.15, .seed = 1}); });
}
BENCHMARK_CAPTURE(TestNamedProperty, balanced, "balanced")->Arg(16)->Arg(64)->Arg(1024);
BENCHMARK_CAPTURE(TestNamedProperty, junta, "junta:0,5,9")->Arg(16)->Arg(64)->Arg(1024);
BENCHMARK_CAPTURE(TestNamedProperty, symmetric, "symmetric")->Arg(16)->Arg(64);

void TestTruthTable(benchmark::State& state) {
  const Domain domain =
      *Tabulate(static_cast<int>(state.range(0)), [](uint64_t x) { return std::popcount(x) % 2; });
  const SymmetricProperty property = *PropertyNamed("balanced", {});
  TimeCalls(state, [&] { return TestProperty(domain, property, {.proximity = 0.15, .seed = 1}); });
}
BENCHMARK(TestTruthTable)->Arg(12)->Arg(18)->Arg(24);

void EstimateOnAnOracle(benchmark::State& state) {
  const SampleTester agree{2, [](auto s) { return Rational(s[0].y == s[1].y ? 1 : 0); }};
  const auto parity = [](PointId x) { return std::popcount(x) % 2; };
  TimeCalls(state, [&] {
    return EstimateAcceptance(agree, uint64_t{1} << state.range(0), parity, {.seed = 1});
  });
}
BENCHMARK(EstimateOnAnOracle)->Arg(12)->Arg(36)->Arg(63);

// Twenty uniform bits, except that two of them differ with probability `odd`.
Table TiltedTable(int64_t rows, double odd, uint64_t seed) {
  regula::internal::FastRandom random(seed);
  std::vector<Table::Flags> bits(20);
  for (int64_t row = 0; row < rows; ++row) {
    for (Table::Flags& column : bits) column.push_back(random.Below(2) == 1);
    bits[7].back() = bits[2].back() != (random.Unit() < odd);
  }
  Table table;
  for (size_t i = 0; i < bits.size(); ++i) table.columns.push_back({absl::StrCat("c", i), bits[i]});
  return table;
}

// The argument is the number of rows in each table. The true distance at 20 draws is 0.344.
void CompareTables(benchmark::State& state) {
  const Table first = TiltedTable(state.range(0), 0.5, 1);
  const Table second = TiltedTable(state.range(0), 0.6, 2);
  TimeCalls(state, [&] {
    auto comparison = Compare(first, second, {.draws = 20});
    if (comparison.ok()) {
      state.counters["advantage"] = comparison->result.advantage;
      state.counters["proxy_tv"] = comparison->result.proxy_tv;
    }
    return comparison;
  });
}
BENCHMARK(CompareTables)
    ->RangeMultiplier(4)
    ->Range(1 << 14, 1 << 20)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace regula::fn
