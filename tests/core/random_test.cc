#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <map>
#include <stdexcept>

#include <gtest/gtest.h>

#include <regula/core/internal/parallel.h>
#include <regula/core/internal/sampling.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>
#include <regula/tests/support/run.h>
#include <regula/tests/support/statistics.h>

namespace regula {
namespace {

TEST(RandomStream, SeedZeroIsTheKnownChaCha20Keystream) {
  // The all-zero key and nonce give 76 b8 e0 ad a0 f1 3d 90 ...
  EXPECT_EQ(RandomStream::Seeded(0).Next(), 0x903DF1A0ADE0B876);
}

TEST(RandomStream, BigBoundsAreUniform) {
  RandomStream random = RandomStream::Seeded(1);
  const mpz_class sixth = (mpz_class(1) << 127) + 12345;
  std::vector<double> counts(6);
  for (int i = 0; i < 6000; ++i) ++counts.at(mpz_class(random.Below(sixth * 6) / sixth).get_ui());
  EXPECT_TRUE(test::FitsLaw(counts, std::vector(6, 1.0)));
}

// Runs `check` in a child process, and tells whether it held there.
template <typename Check>
bool HoldsInChild(const Check& check) {
  const pid_t child = fork();
  if (child == 0) _exit(check() ? 0 : 1);
  int status = 1;
  waitpid(child, &status, 0);
  return status == 0;
}

TEST(RandomStream, AForkedChildDoesNotRepeatBufferedBits) {
  RandomStream random = RandomStream::Secure();
  random.Next();
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  ASSERT_TRUE(HoldsInChild([&] {
    const uint64_t bits = random.Next();
    return write(ends[1], &bits, sizeof(bits)) == sizeof(bits);
  }));
  uint64_t childs = 0;
  ASSERT_EQ(read(ends[0], &childs, sizeof(childs)), sizeof(childs));
  EXPECT_NE(random.Next(), childs);
  close(ends[0]);
  close(ends[1]);
}

TEST(SampleDistinct, EveryOrderedChoiceIsEquallyLikely) {
  RandomStream random = RandomStream::Seeded(2);
  for (const uint64_t population : {5, 13}) {  // One for each way of sampling.
    std::vector<double> counts(population * population);
    std::vector<double> law(population * population, 1);
    for (uint64_t v = 0; v < population; ++v) law[v * population + v] = 0;
    for (int i = 0; i < 20000; ++i) {
      const std::vector<uint64_t> pair = internal::SampleDistinct(population, 2, random);
      ++counts.at(pair[0] * population + pair[1]);
    }
    EXPECT_TRUE(test::FitsLaw(counts, law));
  }
}

TEST(ParallelFor, ReportsTheFirstErrorAndCarriesExceptions) {
  const test::ScopedThreads threads(2);
  const absl::Status status = internal::TryParallelFor(
      1000, [](size_t i) { return i % 7 == 6 ? internal::Invalid(i) : absl::OkStatus(); });
  EXPECT_EQ(status.message(), "6");
  EXPECT_THROW(internal::ParallelFor(9, [](size_t) { throw std::out_of_range("x"); }),
               std::out_of_range);
}

TEST(ParallelFor, StillRunsInAForkedChild) {
  const test::ScopedThreads threads(2);
  const auto sums = [] {
    std::atomic<size_t> sum = 0;
    internal::ParallelFor(100, [&](size_t i) { sum += i; });
    return sum == 4950;
  };
  ASSERT_TRUE(sums());
  EXPECT_TRUE(HoldsInChild(sums));
}

}  // namespace
}  // namespace regula
