#include "solver/system/encodings.h"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <type_traits>

namespace shockscope::os {
namespace {

using Converter = std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)>;

Converter converterFrom(const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    return {reinterpret_cast<std::intptr_t>(opened) == -1 ? nullptr : opened, iconv_close};
}

} // namespace

bool knowsEncoding(const std::string& encoding) {
    return converterFrom(encoding) != nullptr;
}

std::optional<std::string> toUtf8(std::string_view bytes, const std::string& encoding) {
    const Converter converter = converterFrom(encoding);
    if (!converter) {
        return std::nullopt;
    }
    std::string text;
    std::array<char, 1 << 16> block{};
    char* in = const_cast<char*>(bytes.data()); // iconv only reads it
    for (std::size_t inLeft = bytes.size(); inLeft > 0;) {
        char* out = block.data();
        std::size_t outLeft = block.size();
        if (iconv(converter.get(), &in, &inLeft, &out, &outLeft) == static_cast<std::size_t>(-1) &&
            errno != E2BIG) {
            return std::nullopt;
        }
        text.append(block.data(), out);
    }
    return text;
}

} // namespace shockscope::os
