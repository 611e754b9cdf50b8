#include "solver/io/insert_edit.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace shockscope {
namespace {

constexpr std::string_view insertKey = "duct.insert";

void eraseInsert(CaseDocument& document) {
    if (document.get(insertKey)) {
        document.erase(insertKey);
    }
}

} // namespace

std::optional<DriverInsert> proposeInsert(CaseDocument document, const Watcher& watcher) {
    eraseInsert(document);
    return designInsert(document.resolve(), watcher);
}

void applyInsert(CaseDocument& document, const DriverInsert& insert) {
    const auto& [x, thickness] = insert.body;
    const Duct duct = document.resolve().duct();
    std::vector<std::string> points;
    for (std::size_t i = 0; i < x.size(); ++i) {
        // An end of the duct keeps every digit, lest the insert stop just short of it.
        const bool atEnd = x[i] == duct.left || x[i] == duct.right;
        points.push_back(atEnd ? fmt::format("[{}, {:.4g}]", x[i], thickness[i])
                               : fmt::format("[{:.6g}, {:.4g}]", x[i], thickness[i]));
    }
    CaseDocument changed = document;
    eraseInsert(changed);
    changed.set(insertKey, fmt::format("[{}]", fmt::join(points, ", ")));
    document = std::move(changed);
}

std::string insertCsv(const Duct& duct, const Unit& length) {
    const Knots& x = duct.knots;
    const auto thicknessAt = [&](std::size_t i) { // the first of two equal places is the near side of a step
        const bool isBeforeStep = i + 1 < x.size() && x[i + 1] == x[i];
        return i < x.size() ? duct.insert(isBeforeStep ? std::nextafter(x[i], -HUGE_VAL) : x[i]) : 0;
    };
    std::string text = fmt::format("distance ({0}),{1} ({0})\n", length.symbol,
                                   duct.section == Section::Slot ? "thickness" : "diameter");
    std::optional<double> start;
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (thicknessAt(i) > 0 || thicknessAt(i + 1) > 0 || (i > 0 && thicknessAt(i - 1) > 0)) {
            start = start.value_or(x[i]);
            text +=
                fmt::format("{:.6g},{:.5g}\n", length.fromSI(x[i] - *start), length.fromSI(thicknessAt(i)));
        }
    }
    return text;
}

} // namespace shockscope
