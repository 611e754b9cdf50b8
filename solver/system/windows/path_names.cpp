// All text in the program is UTF-8, and path::string() gives that. But GCC 12's library makes a path from a
// narrow string through mbrtowc(), which on Windows knows no UTF-8. The linker sends those calls here.

#include <bit>
#include <cstddef>
#include <cwchar>

/// Takes the next unit of UTF-16 from `text`, and returns how many bytes that used. A character of four bytes
/// takes two calls, and `pending` carries its bits from the first to the second.
extern "C" std::size_t __wrap_mbrtowc(wchar_t* unit, const char* text, std::size_t size,
                                      std::mbstate_t* pending) {
    constexpr auto incomplete = static_cast<std::size_t>(-2);
    if (unit == nullptr || text == nullptr || pending == nullptr || size == 0) {
        return incomplete;
    }
    const auto first = static_cast<unsigned char>(text[0]);
    if (*pending != 0) {
        *unit = static_cast<wchar_t>(*pending | (first & 0x3f));
        *pending = 0;
        return 1;
    }
    const auto length = static_cast<std::size_t>(std::countl_one(first));
    if (length < 2) {
        *unit = first;
        return first != 0 ? 1 : 0;
    }
    if (size < length) {
        return incomplete;
    }
    const std::size_t used = length < 4 ? length : 3;
    unsigned bits = first & (0x7fU >> length);
    for (std::size_t i = 1; i < used; ++i) {
        bits = bits << 6 | (text[i] & 0x3fU);
    }
    if (used < length) {
        *pending = static_cast<std::mbstate_t>(0xdc00 | (bits & 0xf) << 6);
        bits = 0xd800 + (bits >> 4) - 0x40;
    }
    *unit = static_cast<wchar_t>(bits);
    return used;
}
