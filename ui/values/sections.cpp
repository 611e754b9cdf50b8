#include "ui/values/sections.h"

#include "ui/values/part_edits.h"
#include "ui/values/wall_points.h"

#include <QObject>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numbers>
#include <numeric>

namespace shockscope::ui {
namespace {

/// Places nearer than this share of the duct are one, rounded in two ways.
constexpr double onePlace = 1e-8;

std::string regionKey(std::size_t region, const std::string& name) {
    return fmt::format("region.{}.{}", region, name);
}

} // namespace

std::vector<DuctSection> sectionsOf(const ShownCase& shown) {
    const Case& problem = *shown.problem;
    const Duct& duct = problem.duct();
    const double reach = onePlace * duct.length();
    std::vector<double> places{duct.left};
    if (!whyNoSections(shown)) {
        places.insert(places.end(), duct.knots.begin(), duct.knots.end());
    }
    for (const Region& region : problem.regions) {
        places.push_back(region.until);
    }
    for (const Part& part : shown.parts) {
        if (part.isSolid()) {
            places.push_back(part.from);
        }
    }
    std::erase_if(places, [&](double x) { return x < duct.left || x > duct.right; });
    std::ranges::sort(places);
    places.erase(
        std::unique(places.begin(), places.end(), [reach](double a, double b) { return b - a < reach; }),
        places.end());

    const auto boreAt = [&](double x) {
        return formatNumber(std::sqrt(4 * duct.area(x) / std::numbers::pi), 6).toDouble();
    };
    std::vector<DuctSection> sections;
    for (std::size_t i = 1; i < places.size(); ++i) {
        const auto region =
            &problem.regionAt(std::midpoint(places[i - 1], places[i])) - problem.regions.data();
        DuctSection& section =
            sections.emplace_back(DuctSection{places[i - 1], places[i], boreAt(places[i - 1] + reach),
                                              boreAt(places[i] - reach), static_cast<std::size_t>(region)});
        for (const Part& part : shown.parts) {
            section.next = part.isSolid() && std::abs(part.from - section.to) < reach ? part : section.next;
        }
    }
    return sections;
}

std::optional<QString> whyNoSections(const ShownCase& shown) {
    const Duct& duct = shown.problem->duct();
    if (duct.symmetry != Symmetry::Planar || duct.section != Section::Round || shown.document.get("duct.y")) {
        return QObject::tr("Only a round duct has bores.");
    }
    if (!duct.isUniform() && draggableWallPoints(shown).empty()) {
        return QObject::tr(
            "This wall is a formula or a file, or is stretched or has an insert, so its lengths and bores "
            "are not edited here. Setup › Duct turns it into points.");
    }
    return std::nullopt;
}

SectionEdits::SectionEdits(ShownCase shown, DisplayUnits units, std::size_t index)
    : m_shown(std::move(shown)), m_units(std::move(units)), m_sections(sectionsOf(m_shown)), m_index(index) {}

std::string SectionEdits::placeText(double x) const {
    constexpr int digits = 10;
    return m_units.format(std::abs(x) < 1e-12 ? 0 : x, Dimension::Length, digits).toStdString();
}

void SectionEdits::writeWall(CaseDocument& document, const std::vector<DuctSection>& sections) const {
    const auto literal = [this](double length) {
        const std::string text = placeText(length);
        return parseNumber(text) ? text : '"' + text + '"';
    };
    std::vector<std::string> points;
    for (const DuctSection& one : sections) {
        for (const auto& [x, bore] : {std::pair(one.from, one.leftBore), {one.to, one.rightBore}}) {
            if (std::string point = fmt::format("[{}, {}]", literal(x), literal(bore));
                points.empty() || points.back() != point) {
                points.push_back(std::move(point));
            }
        }
    }
    eraseAll(document, {"duct.x", "duct.diameter"});
    document.set("duct.diameter", fmt::format("[{}]", fmt::join(points, ", ")));
    if (m_shown.problem->duct().isUniform()) {
        document.setText("duct.interpolation", "linear");
    }
}

void SectionEdits::movePlaces(CaseDocument& document, const std::function<double(double)>& moved) const {
    const auto put = [&](const std::string& key, double was, double now) {
        if (now != was) {
            document.set(throughParameter(m_shown, key), placeText(now));
        }
    };
    const Case& problem = *m_shown.problem;
    for (std::size_t i = 0; i < problem.regions.size(); ++i) {
        if (document.get(regionKey(i, "until"))) {
            put(regionKey(i, "until"), problem.regions[i].until, moved(problem.regions[i].until));
        }
    }
    for (std::size_t i = 0; i < problem.probes.size(); ++i) {
        put(fmt::format("probe.{}.x", i), problem.probes[i].x, moved(problem.probes[i].x));
    }
    for (const Part& part : m_shown.parts) {
        put(part.key() + (part.hasLength() ? ".x.0" : ".x"), part.from, moved(part.from));
        if (part.hasLength()) { // a piston keeps its length
            put(part.key() + ".x.1", part.to,
                part.isSolid() ? part.to + (moved(part.from) - part.from) : moved(part.to));
        }
        if (part.stop) {
            put(part.key() + ".stop", *part.stop, moved(*part.stop));
        }
    }
}

CaseEdit SectionEdits::length(double length) const {
    return {.name = QObject::tr("change of a section's length"),
            .apply = [*this, length](CaseDocument& document) {
                if (!(length > 0)) {
                    throw InputError({}, "a length must be positive");
                }
                const auto moved = [&](double x) {
                    const double share = std::clamp((x - section().from) / section().length(), 0.0, 1.0);
                    return x + share * (length - section().length());
                };
                std::vector<DuctSection> sections = m_sections;
                for (DuctSection& one : sections) {
                    one.from = moved(one.from);
                    one.to = moved(one.to);
                }
                writeWall(document, sections);
                movePlaces(document, moved);
            }};
}

CaseEdit SectionEdits::bores(double left, double right) const {
    return {.name = QObject::tr("change of a section's bore"),
            .apply = [*this, left, right](CaseDocument& document) {
                std::vector<DuctSection> sections = m_sections;
                sections[m_index].leftBore = left;
                sections[m_index].rightBore = right;
                writeWall(document, sections);
            }};
}

CaseEdit SectionEdits::fill(const std::string& name, const std::string& text) const {
    const std::string key = regionKey(section().region, name);
    if (name != "gas") {
        return CaseEdit::set(throughParameter(m_shown, key), text);
    }
    return {.name = QObject::tr("change of a section's gas"), .apply = [key, text](CaseDocument& document) {
                if (text.empty()) {
                    eraseAll(document, {key});
                } else {
                    document.setText(document.children(key).empty() ? key : key + ".name", text);
                }
            }};
}

CaseEdit SectionEdits::followedBy(std::optional<PartKind> kind) const {
    const CaseEdit addition = kind ? partAddition(m_shown, m_units, *kind, section().to) : CaseEdit();
    return withAbleScheme(
        {.name = QObject::tr("change of the hardware"),
         .apply = [*this, kind, addition](CaseDocument& document) {
             if (section().next) {
                 document.erase(section().next->key());
             }
             if (!kind) {
                 return;
             }
             addition.apply(document);
             const std::string key =
                 fmt::format("{}.{}", listOf(*kind), document.children(listOf(*kind)).size() - 1);
             if (kind != PartKind::Piston) { // it is not to be drawn to a border nearby
                 document.set(key + ".x", placeText(section().to));
                 return;
             }
             // It is as long as it is wide, and a buffer at the end of its tube stops it.
             const DuctSection& tube = m_sections.at(m_index + 1);
             document.set(key + ".x.0", placeText(tube.from));
             document.set(key + ".x.1", placeText(tube.from + std::min(tube.leftBore, 0.2 * tube.length())));
             if (m_index + 2 < m_sections.size()) {
                 document.set(key + ".stop", placeText(tube.to - 0.002 * tube.length()));
             }
         }});
}

CaseEdit SectionEdits::addition() const {
    return {
        .name = QObject::tr("new section"), .apply = [*this](CaseDocument& document) {
            const DuctSection& old = section();
            const double length = old.length();
            const auto moved = [&](double x) { return x >= old.to - onePlace * length ? x + length : x; };
            std::vector<DuctSection> sections = m_sections;
            for (std::size_t i = m_index + 1; i < sections.size(); ++i) {
                sections[i].from += length;
                sections[i].to += length;
            }
            sections.insert(sections.begin() + static_cast<std::ptrdiff_t>(m_index) + 1,
                            {old.to, old.to + length, old.rightBore, old.rightBore});
            writeWall(document, sections);
            movePlaces(document, moved);
            // The old section gets a copy of its fill, and the new one keeps the original.
            document.insert("region", old.region);
            for (const std::string& name : m_shown.document.children(fmt::format("region.{}", old.region))) {
                document.set(regionKey(old.region, name), *m_shown.document.get(regionKey(old.region, name)));
            }
            document.set(regionKey(old.region, "until"), placeText(old.to));
        }};
}

CaseEdit SectionEdits::removal() const {
    return {.name = QObject::tr("removal of a section"), .apply = [*this](CaseDocument& document) {
                if (m_sections.size() == 1) {
                    throw InputError({}, "a duct needs one section at least");
                }
                const DuctSection& old = section();
                const auto moved = [&](double x) {
                    return x <= old.from ? x : std::max(old.from, x - old.length());
                };
                std::vector<DuctSection> sections = m_sections;
                sections.erase(sections.begin() + static_cast<std::ptrdiff_t>(m_index));
                for (DuctSection& one : sections) {
                    one.from = moved(one.from);
                    one.to = moved(one.to);
                }
                writeWall(document, sections);
                movePlaces(document, moved);
                // The last has no part at its right end, and the one at its left end would be left on the
                // duct's.
                if (const auto& part = m_index + 1 == m_sections.size() ? sections.back().next : old.next) {
                    document.erase(part->key());
                }
                if (std::ranges::count(m_sections, old.region, &DuctSection::region) == 1) {
                    document.erase(fmt::format("region.{}", old.region));
                }
                eraseAll(document, {regionKey(document.children("region").size() - 1, "until")});
            }};
}

} // namespace shockscope::ui
