#include <pthread.h>

#include <atomic>
#include <bit>
#include <utility>
#include <vector>

#include <sodium.h>

#include <regula/core/random.h>

namespace regula {
namespace {

static_assert(std::endian::native == std::endian::little, "seeded runs assume little-endian words");

// A child process inherits every buffer. It sees a new count here, and so discards them.
std::atomic<uint64_t> fork_count{0};

void InitializeOnce() {
  // sodium_init only selects faster code; the calls below work whatever it returns.
  [[maybe_unused]] static const int initialized =
      pthread_atfork(nullptr, nullptr, [] { ++fork_count; }) + sodium_init();
}

}  // namespace

RandomStream RandomStream::FedBy(std::function<void(std::span<uint64_t> words)> refill) {
  RandomStream stream = Secure();
  stream.refill_ = std::move(refill);
  return stream;
}

RandomStream::RandomStream(RandomStream&& other) noexcept { *this = std::move(other); }

RandomStream& RandomStream::operator=(RandomStream&& other) noexcept {
  refill_ = other.refill_;
  seed_ = other.seed_;
  stream_ = other.stream_;
  block_ = other.block_;
  forks_at_refill_ = other.forks_at_refill_;
  buffer_ = other.buffer_;
  unread_ = std::exchange(other.unread_, 0);
  return *this;
}

RandomStream::~RandomStream() { sodium_memzero(buffer_.data(), sizeof(buffer_)); }

void RandomStream::Refill() {
  InitializeOnce();
  forks_at_refill_ = fork_count;
  unread_ = buffer_.size();
  if (refill_) return refill_(buffer_);
  if (!seed_) {
    randombytes_buf(buffer_.data(), sizeof(buffer_));
    return;
  }
  const std::array<uint64_t, crypto_stream_chacha20_KEYBYTES / 8> key = {*seed_, stream_};
  crypto_stream_chacha20(reinterpret_cast<unsigned char*>(buffer_.data()), sizeof(buffer_),
                         reinterpret_cast<const unsigned char*>(&block_),
                         reinterpret_cast<const unsigned char*>(key.data()));
  ++block_;
}

uint64_t RandomStream::Next() {
  if (unread_ == 0 || (!seed_ && forks_at_refill_ != fork_count && !refill_)) Refill();
  return buffer_[buffer_.size() - unread_--];
}

// Both overloads draw just enough bits and reject what is too large, so no value is favoured.
uint64_t RandomStream::Below(uint64_t bound) {
  if (bound <= 1) return 0;
  const int spare_bits = std::countl_zero(bound - 1);
  while (true) {
    if (const uint64_t value = Next() >> spare_bits; value < bound) return value;
  }
}

mpz_class RandomStream::Below(const mpz_class& bound) {
  if (bound <= 1) return 0;
  const size_t bits = mpz_sizeinbase(mpz_class(bound - 1).get_mpz_t(), 2);
  std::vector<uint64_t> words((bits + 63) / 64);
  mpz_class value;
  do {
    for (uint64_t& word : words) word = Next();
    words.back() >>= words.size() * 64 - bits;
    mpz_import(value.get_mpz_t(), words.size(), -1, sizeof(uint64_t), 0, 0, words.data());
  } while (value >= bound);
  return value;
}

}  // namespace regula
