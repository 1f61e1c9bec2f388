#include "base/sha256.h"

#include <array>
#include <cstring>

#include "base/text.h"

// As FIPS 180-4 defines it.
namespace mdl {
namespace {

constexpr size_t kBlockBytes = 64;

constexpr int primeAfter(int number) {
  for (int divisor = 2; divisor <= number; ++divisor) {
    if ((number + 1) % divisor == 0) return primeAfter(number + 1);
  }
  return number + 1;
}

// The first 32 bits after the point, of the square or cube root of each of the first primes.
template <size_t Count>
constexpr std::array<uint32_t, Count> rootsOfPrimes(int degree) {
  std::array<uint32_t, Count> words{};
  int prime = 1;
  for (uint32_t& word : words) {
    prime = primeAfter(prime);
    double root = prime;
    for (int step = 0; step < 32; ++step)
      root = ((degree - 1) * root + prime / (degree == 2 ? root : root * root)) / degree;
    word = static_cast<uint32_t>(static_cast<uint64_t>(root * 0x1p32));
  }
  return words;
}

constexpr auto kRoundWords = rootsOfPrimes<64>(3);
constexpr auto kFirstState = rootsOfPrimes<8>(2);

// A build for size would call std::rotr(), and take several times as long.
[[gnu::always_inline]] inline uint32_t turned(uint32_t word, int bits) {
  return word >> bits | word << (32 - bits);
}

void absorb(std::array<uint32_t, 8>& state, const uint8_t* block) {
  uint32_t words[64];
  std::memcpy(words, block, kBlockBytes);
  const uint32_t* constants = kRoundWords.data();
  auto [a, b, c, d, e, f, g, h] = state;
  for (size_t i = 0; i < 64; ++i) {
    if (i < 16) {
      words[i] = __builtin_bswap32(words[i]);
    } else {
      const uint32_t early = words[i - 15];
      const uint32_t late = words[i - 2];
      words[i] = words[i - 16] + (turned(early, 7) ^ turned(early, 18) ^ early >> 3) +
                 words[i - 7] + (turned(late, 17) ^ turned(late, 19) ^ late >> 10);
    }
    const uint32_t first = h + (turned(e, 6) ^ turned(e, 11) ^ turned(e, 25)) +
                           ((e & f) ^ (~e & g)) + constants[i] + words[i];
    const uint32_t second =
        (turned(a, 2) ^ turned(a, 13) ^ turned(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g, g = f, f = e, e = d + first, d = c, c = b, b = a, a = first + second;
  }
  const uint32_t mixed[] = {a, b, c, d, e, f, g, h};
  for (size_t i = 0; i < state.size(); ++i) state[i] += mixed[i];
}

}  // namespace

std::string sha256(Bytes bytes) {
  std::array<uint32_t, 8> state = kFirstState;
  const uint64_t bits = __builtin_bswap64(uint64_t{bytes.size()} * 8);
  for (; bytes.size() >= kBlockBytes; bytes = bytes.subspan(kBlockBytes))
    absorb(state, bytes.data());

  std::array<uint8_t, 2 * kBlockBytes> tail{};
  std::copy(bytes.begin(), bytes.end(), tail.begin());
  tail[bytes.size()] = 0x80;
  const size_t end = bytes.size() + sizeof bits < kBlockBytes ? kBlockBytes : tail.size();
  std::memcpy(&tail[end - sizeof bits], &bits, sizeof bits);
  for (size_t at = 0; at < end; at += kBlockBytes) absorb(state, &tail[at]);

  std::string text;
  for (const uint32_t word : state) text += hexadecimal(word, 8);
  return text;
}

Digest::Digest(SharedBytes file) : state_(std::make_shared<State>(State{std::move(file)})) {
  constexpr size_t kMostKeptBytes = size_t{4} << 20;
  if (state_->file.size() > kMostKeptBytes) text();
}

std::string Digest::text() const {
  if (!state_) return "";
  if (state_->text.empty()) *state_ = {{}, sha256(state_->file)};
  return state_->text;
}

}  // namespace mdl
