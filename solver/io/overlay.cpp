#include "solver/io/overlay.h"

#include "solver/errors.h"
#include "solver/io/case/data_file.h"
#include "solver/model/nozzle.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace shockscope {
namespace {

void checkOverlayKeys(const CaseDocument& document, const std::string& key) {
    std::vector<std::string> known{"file", "name", "probe", "quantity", "scale", "offset", "shift", "align"};
    known.insert(known.end(), tableKeys.begin(), tableKeys.end());
    for (const std::string& child : document.children(key)) {
        if (std::find(known.begin(), known.end(), child) == known.end()) {
            throw InputError(document.place(fmt::format("{}.{}", key, child)),
                             "unknown key; " + suggestion(child, known));
        }
    }
}

MeasuredQuantity quantityAt(const CaseDocument& document, const std::string& key) {
    const std::string given = document.get(key).value_or("p");
    for (const MeasuredQuantity quantity : measuredQuantities) {
        if (lowerCase(name(quantity)) == lowerCase(given)) {
            return quantity;
        }
    }
    throw InputError(document.place(key), "must be one of p, p/p0, rho, u, T, mach");
}

/// A difference has no zero point: an offset of 5 °C is 5 K.
double differenceAt(const CaseDocument& document, const std::string& key, Dimension dimension,
                    double fallback) {
    auto text = document.get(key);
    if (!text) {
        return fallback;
    }
    if (constexpr std::string_view perVolt = "/V"; key.ends_with("scale") && text->ends_with(perVolt)) {
        text->resize(text->size() - perVolt.size());
    }
    try {
        const double si = parseQuantity(*text, dimension);
        const auto quantity = splitQuantity(*text);
        return quantity && quantity->unit ? si - quantity->unit->offset : si;
    } catch (const InputError& error) {
        throw InputError(document.place(key), error.reason());
    }
}

std::set<std::string> probeNames(const CaseDocument& document) {
    std::set<std::string> names;
    for (const std::string& index : document.children("probe")) {
        names.insert(document.get(fmt::format("probe.{}.name", index)).value_or(""));
    }
    return names;
}

constexpr std::string_view relativePressure = "p/p0";

/// The total pressure that feeds a nozzle. Any other duct has none, and takes the pressure at its left end.
double referencePressure(const Case& problem) {
    const std::optional<Nozzle> nozzle = nozzleOf(problem);
    return nozzle ? nozzle->p0 : problem.regions.front().p(problem.duct().left);
}

void describeOverlay(const CaseDocument& document, const std::string& key,
                     const std::set<std::string>& probes, Overlay& overlay) {
    const std::filesystem::path file = withForwardSlashes(document.get(key + ".file").value_or(""));
    overlay.name = document.get(key + ".name").value_or(file.stem().string());
    overlay.probe = document.get(key + ".probe").value_or("");
    checkOverlayKeys(document, key);
    overlay.relative = lowerCase(document.get(key + ".quantity").value_or("")) == relativePressure;
    overlay.quantity =
        overlay.relative ? MeasuredQuantity::Pressure : quantityAt(document, key + ".quantity");
    overlay.source = tableReference(document, key);
    overlay.scale = overlay.relative
                        ? differenceAt(document, key + ".scale", Dimension::None, 1) *
                              referencePressure(document.resolve())
                        : differenceAt(document, key + ".scale", dimensionOf(overlay.quantity), 1);
    overlay.offset = differenceAt(document, key + ".offset", dimensionOf(overlay.quantity), 0);
    overlay.shift = differenceAt(document, key + ".shift", overlay.xDimension(), 0);
    const std::string align = lowerCase(document.get(key + ".align").value_or("false"));
    overlay.aligns = align == "true";
    if (align != "false" && (!overlay.aligns || overlay.probe.empty())) {
        throw InputError(document.place(key + ".align"),
                         overlay.aligns ? "is for the trace of a probe" : "must be true or false");
    }
    if (!overlay.probe.empty() && !probes.contains(overlay.probe)) {
        throw InputError(document.place(key + ".probe"), "the case has no probe of this name");
    }
}

} // namespace

std::string_view name(MeasuredQuantity quantity) {
    constexpr std::string_view names[] = {"p", "rho", "u", "T", "mach"};
    return names[static_cast<int>(quantity)];
}

Dimension dimensionOf(MeasuredQuantity quantity) {
    constexpr Dimension dimensions[] = {Dimension::Pressure, Dimension::Density, Dimension::Velocity,
                                        Dimension::Temperature, Dimension::None};
    return dimensions[static_cast<int>(quantity)];
}

std::vector<Overlay> describeOverlays(const CaseDocument& document) {
    const std::set<std::string> probes = probeNames(document);
    std::vector<Overlay> overlays;
    for (const std::string& index : document.children("overlay")) {
        Overlay& overlay = overlays.emplace_back();
        try {
            describeOverlay(document, "overlay." + index, probes, overlay);
        } catch (const InputError& error) {
            overlay.problem = error.what();
        }
    }
    return overlays;
}

void loadCurve(Overlay& overlay) {
    if (!overlay.problem.empty()) {
        return;
    }
    try {
        const Table table = readTable(overlay.source.file, overlay.source.options);
        overlay.curve = std::make_shared<const Curve>(
            curveFromTable(table, overlay.source.choice, overlay.xDimension(),
                           overlay.relative ? Dimension::None : dimensionOf(overlay.quantity)));
    } catch (const InputError& error) {
        overlay.problem = error.what();
    }
}

std::vector<Overlay> loadOverlays(const CaseDocument& document) {
    std::vector<Overlay> overlays = describeOverlays(document);
    std::for_each(overlays.begin(), overlays.end(), loadCurve);
    return overlays;
}

void appendOverlay(CaseDocument& document, const Overlay& overlay) {
    const std::size_t index = document.children("overlay").size();
    const std::string key = fmt::format("overlay.{}", index);
    document.insert("overlay", index);
    document.setText(key + ".name", overlay.name);
    if (!overlay.probe.empty()) {
        document.setText(key + ".probe", overlay.probe);
    }
    document.setText(key + ".quantity", overlay.relative ? relativePressure : name(overlay.quantity));
    setTableReference(document, key, overlay.source);
}

} // namespace shockscope
