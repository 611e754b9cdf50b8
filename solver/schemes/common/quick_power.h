#pragma once
// A power for vector loops, which the C library's would keep scalar.

#include <bit>
#include <cstdint>
#include <numbers>

namespace shockscope {

/// x^n to one part in 10⁸ for each unit of n, where x and the result are normal and positive. Every
/// instruction set gives the same bits.
inline double quickPower(double x, double n) {
    constexpr int mantissaBits = 52;
    constexpr double toWhole = 0x1.8p52; // a sum with this holds a whole number in its last bits
    constexpr auto wholeZero = std::bit_cast<std::uint64_t>(toWhole);
    constexpr std::uint64_t bias = 1023;

    // x = 2^k m, with m between √½ and √2, and ln m = 2 artanh s.
    constexpr auto offset =
        std::bit_cast<std::uint64_t>(1.0) - std::bit_cast<std::uint64_t>(0.5 * std::numbers::sqrt2);
    const auto bits = std::bit_cast<std::uint64_t>(x);
    const std::uint64_t k = ((bits + offset) >> mantissaBits) - bias;
    const auto m = std::bit_cast<double>(bits - (k << mantissaBits));
    const double s = (m - 1) / (m + 1);
    const double s2 = s * s;
    const double logM = s * (2 + s2 * (2.0 / 3 + s2 * (2.0 / 5 + s2 * (2.0 / 7 + s2 * (2.0 / 9)))));
    const double octaves =
        n * ((std::bit_cast<double>(wholeZero + k) - toWhole) + logM * std::numbers::log2e);

    // 2^octaves = 2^j e^r, by Padé's approximant.
    const double j = octaves + toWhole;
    const double r = (octaves - (j - toWhole)) * std::numbers::ln2;
    const double even = 120 + 12 * r * r;
    const double odd = r * (60 + r * r);
    return (even + odd) / (even - odd) *
           std::bit_cast<double>((std::bit_cast<std::uint64_t>(j) - wholeZero + bias) << mantissaBits);
}

} // namespace shockscope
