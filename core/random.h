#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>

#include <gmpxx.h>

namespace regula {

// A source of uniform random bits, usable wherever the standard library takes a generator.
// A stream cannot be copied, since a copy would repeat its noise, and serves one thread at a time.
class RandomStream {
 public:
  using result_type = uint64_t;

  // The operating system's randomness. After a fork, parent and child draw different bits.
  static RandomStream Secure() { return {std::nullopt, 0}; }
  // ChaCha20 keyed by `seed`; different values of `stream` are independent. Whoever knows or
  // guesses the seed can replay the bits, so nothing drawn from them is private.
  static RandomStream Seeded(uint64_t seed, uint64_t stream = 0) { return {seed, stream}; }
  static RandomStream From(std::optional<uint64_t> seed) { return {seed, 0}; }
  // Draws whatever `refill` writes, in order. Several processes can so share one stream. The bits
  // are as uniform and as secret as their source, and it must see to forks itself.
  static RandomStream FedBy(std::function<void(std::span<uint64_t> words)> refill);

  RandomStream(RandomStream&& other) noexcept;
  RandomStream& operator=(RandomStream&& other) noexcept;
  ~RandomStream();

  bool seeded() const { return seed_.has_value(); }

  uint64_t Next();
  // Exactly uniform on {0, ..., bound - 1}; 0 if the bound is not positive.
  uint64_t Below(uint64_t bound);
  mpz_class Below(const mpz_class& bound);

  uint64_t operator()() { return Next(); }
  static constexpr uint64_t min() { return 0; }
  static constexpr uint64_t max() { return std::numeric_limits<uint64_t>::max(); }

 private:
  RandomStream(std::optional<uint64_t> seed, uint64_t stream) : seed_(seed), stream_(stream) {}
  void Refill();

  std::function<void(std::span<uint64_t>)> refill_;
  std::optional<uint64_t> seed_;
  uint64_t stream_ = 0;
  uint64_t block_ = 0;
  uint64_t forks_at_refill_ = 0;
  size_t unread_ = 0;
  std::array<uint64_t, 32> buffer_{};
};

}  // namespace regula
