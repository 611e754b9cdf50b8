#include "solver/io/mechanism/reaction_draft.h"

#include "solver/model/units.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace shockscope::chemistry {
namespace {

constexpr std::size_t longestEquation = 1000;
constexpr double largestCount = 1000; // of molecules, or of an order

bool isM(std::string_view name) {
    return name == "M" || name == "m";
}

/// One side of an equation.
struct EquationSide {
    std::vector<Participant> participants;
    int thirdBodies = 0;  ///< written as + M
    std::string collider; ///< written as (+M) or (+AR)
};

/// A term such as "2 OH". A name may begin with a digit too.
std::optional<Participant> readTerm(std::string_view term, const SpeciesIndex& index) {
    const std::size_t word = term.find(' '); // a count may have an exponent if a blank follows it
    const std::size_t digits = word != std::string_view::npos && parseNumber(term.substr(0, word))
                                   ? word
                                   : std::min(term.find_first_not_of(".0123456789"), term.size());
    for (std::size_t length = 0; length <= digits; ++length) {
        const std::optional<int> species = index.find(trimmed(term.substr(length)));
        const std::optional<double> count = length == 0 ? 1 : parseNumber(term.substr(0, length));
        if (species && count > 0 && count <= largestCount) {
            return Participant{*species, *count, *count};
        }
    }
    return std::nullopt;
}

/// Some files write A(+M)+B for A+B(+M).
std::string withBracketsLast(std::string_view side) {
    std::string text(trimmed(side));
    if (const std::size_t at = lowerCase(text).find("(+m)"); at != std::string::npos) {
        text.erase(at, 4).append("(+M)");
    }
    return text;
}

EquationSide readSide(std::string_view written, const SpeciesIndex& index) {
    EquationSide side;
    const std::string ordered = withBracketsLast(written);
    std::string_view text = ordered;
    for (std::size_t open = text.find('('); text.ends_with(')') && open != std::string_view::npos;
         open = text.find('(', open + 1)) {
        const std::string_view inner = trimmed(text.substr(open + 1, text.size() - open - 2));
        if (inner.size() > 1 && inner.starts_with('+') && !inner.starts_with("+)")) {
            side.collider = trimmed(inner.substr(1));
            text = trimmed(text.substr(0, open));
            break;
        }
    }
    // The name of an ion ends in a plus, so a plus parts two terms only if a name follows it.
    for (std::size_t begin = 0, end = 0; begin <= text.size(); begin = end + 1) {
        const auto partsTerms = [&](std::size_t i) {
            return text[i] == '+' && trimmed(text.substr(i + 1)).find_first_not_of("+)") == 0 &&
                   !parseNumber(std::string(text.substr(begin, i - begin)) + "+0"); // as in 2.0E+00 H2O
        };
        for (end = begin; end < text.size() && !partsTerms(end);) {
            ++end;
        }
        const std::string_view term = trimmed(text.substr(begin, end - begin));
        const std::optional<Participant> read = isM(term) ? std::nullopt : readTerm(term, index);
        if (isM(term)) {
            ++side.thirdBodies;
        } else if (lowerCase(term) == "hv" && !read) {
            throw InputError({}, "reactions with light (HV) are not supported");
        } else if (!read) {
            throw UndeclaredSpecies(term);
        } else if (const auto same =
                       std::ranges::find(side.participants, read->species, &Participant::species);
                   same != side.participants.end()) {
            same->order = same->count += read->count;
        } else {
            side.participants.push_back(*read);
        }
    }
    std::ranges::sort(side.participants);
    return side;
}

void checkAtoms(const Reaction& reaction, const thermo::SpeciesSet& species) {
    constexpr double roundedCounts = 1e-4; // lumped reactions have fractions
    std::map<std::string_view, std::array<double, 2>> atoms;
    for (std::size_t side = 0; side < 2; ++side) {
        for (const Participant& one : side == 0 ? reaction.reactants : reaction.products) {
            for (const auto& [symbol, count] : species[one.species]->atoms()) {
                atoms[symbol][side] += one.count * count;
            }
        }
    }
    for (const auto& [symbol, counts] : atoms) {
        if (std::abs(counts[0] - counts[1]) > roundedCounts * (std::abs(counts[0]) + std::abs(counts[1]))) {
            throw InputError({}, fmt::format("it is not balanced: {:g} atoms of \"{}\" become {:g}",
                                             counts[0], excerpt(symbol), counts[1]));
        }
    }
}

void require(bool holds, const char* otherwise) {
    if (!holds) {
        throw InputError({}, otherwise);
    }
}

void checkFinite(const Arrhenius& rate) {
    require(std::isfinite(rate.A) && std::isfinite(rate.b) && std::isfinite(rate.Ta),
            "its rate constant is not finite in SI units");
}

void checkLaw(const Plog& plog) {
    require(!plog.byPressure.empty(), "it has no rate at any pressure");
    for (const auto& [p, rates] : plog.byPressure) {
        require(p > 0 && std::isfinite(p), "its pressures must be positive");
        std::ranges::for_each(rates, checkFinite);
        require(std::ranges::any_of(rates, [](const Arrhenius& rate) { return rate.A >= 0; }),
                "its rate at one pressure is negative");
    }
}

void checkLaw(const Chebyshev& law) {
    require(law.lowT > 0 && law.highT > law.lowT && law.lowP > 0 && law.highP > law.lowP,
            "its ranges of temperature and pressure must be positive, and rise");
    require(
        !law.coefficients.empty() && !law.coefficients[0].empty() &&
            std::ranges::all_of(law.coefficients,
                                [&](const auto& row) { return row.size() == law.coefficients[0].size(); }),
        "its Chebyshev coefficients must fill a table");
}

} // namespace

void checkSpecies(const thermo::SpeciesSet& species) {
    if (species.size() > mostSpecies) {
        throw InputError({}, fmt::format("has more than {} species, which is the limit", mostSpecies));
    }
    for (const thermo::SubstancePtr& one : species) {
        if (!one->fault().empty() || !one->isGas()) {
            throw InputError({}, fmt::format("its species {}, whose data are on line {}, cannot be used: {}",
                                             excerpt(one->name()), one->line(),
                                             one->fault().empty() ? "it is not a gas" : one->fault()));
        }
    }
}

SpeciesIndex::SpeciesIndex(const thermo::SpeciesSet& species) {
    for (int k = 0; k < std::ssize(species); ++k) {
        m_exact.emplace(species[k]->name(), k);
        m_anyCase.emplace(lowerCase(species[k]->name()), k);
    }
}

std::optional<int> SpeciesIndex::find(std::string_view name) const {
    if (const auto found = m_exact.find(std::string(name)); found != m_exact.end()) {
        return found->second;
    }
    const auto found = m_anyCase.find(lowerCase(name));
    return found == m_anyCase.end() ? std::nullopt : std::optional(found->second);
}

int SpeciesIndex::at(std::string_view name) const {
    if (const std::optional<int> found = find(name)) {
        return *found;
    }
    throw UndeclaredSpecies(name);
}

UndeclaredSpecies::UndeclaredSpecies(std::string_view name)
    : InputError({}, fmt::format("\"{}\" is not among the mechanism's species", excerpt(name))) {}

Reaction readEquation(std::string_view text, const SpeciesIndex& index) {
    const std::size_t sign = text.find('=');
    require(text.size() <= longestEquation, "its equation is too long");
    require(sign != std::string_view::npos, "its equation has no =, => or <=>");
    const bool pointsLeft = text.substr(0, sign).ends_with('<');
    const bool pointsRight = text.substr(sign + 1).starts_with('>');
    require(pointsRight || !pointsLeft, "its equation has <=; write =, => or <=>");
    const EquationSide left = readSide(text.substr(0, sign - (pointsLeft ? 1 : 0)), index);
    const EquationSide right = readSide(text.substr(sign + (pointsRight ? 2 : 1)), index);
    require(left.thirdBodies == right.thirdBodies && lowerCase(left.collider) == lowerCase(right.collider),
            "its third body must stand on both sides");
    require(left.thirdBodies + (left.collider.empty() ? 0 : 1) <= 1, "it has more than one third body");
    require(!left.participants.empty() && !right.participants.empty(), "it needs a species on each side");

    Reaction reaction{excerpt(trimmed(text)), 0, left.participants, right.participants,
                      pointsLeft == pointsRight};
    if (left.thirdBodies > 0) {
        reaction.kind = ThreeBody{};
    } else if (!left.collider.empty()) {
        reaction.kind = FallOff{};
        if (!isM(left.collider)) {
            reaction.thirdBody = {0, {{index.at(left.collider), 1}}};
        }
    }
    return reaction;
}

void setOrder(std::vector<Participant>& side, int species, double order) {
    require(std::abs(order) <= largestCount, "its order is beyond any reaction's");
    auto place = std::ranges::lower_bound(side, species, {}, &Participant::species);
    if (place == side.end() || place->species != species) {
        place = side.insert(place, {species});
    }
    place->order = order;
}

double orderOf(const std::vector<Participant>& side) {
    double order = 0;
    for (const Participant& one : side) {
        order += one.order;
    }
    return order;
}

void checkReaction(const Reaction& reaction, const thermo::SpeciesSet& species) {
    checkAtoms(reaction, species);
    checkFinite(reaction.rate);
    require(reaction.thirdBody.usual >= 0 && std::ranges::all_of(reaction.thirdBody.efficiencies,
                                                                 [](auto one) { return one.second >= 0; }),
            "an efficiency is negative");
    if (const auto* fallOff = std::get_if<FallOff>(&reaction.kind)) {
        checkFinite(fallOff->otherLimit);
        require(reaction.rate.A * fallOff->otherLimit.A >= 0, "its two limits have opposite signs");
        const auto* sri = std::get_if<Sri>(&fallOff->broadening);
        require(sri == nullptr || sri->d > 0, "the fourth of its SRI parameters must be positive");
    } else if (const auto* plog = std::get_if<Plog>(&reaction.kind)) {
        checkLaw(*plog);
    } else if (const auto* chebyshev = std::get_if<Chebyshev>(&reaction.kind)) {
        checkLaw(*chebyshev);
    }
}

void checkDuplicates(const std::vector<Reaction>& reactions) {
    using Side = std::vector<Participant>;
    std::map<std::tuple<Side, Side, std::size_t, std::map<int, double>>, const Reaction*> seen;
    for (const Reaction& reaction : reactions) {
        const auto [earlier, isNew] = seen.insert(
            {{reaction.reactants, reaction.products, reaction.kind.index(), reaction.thirdBody.efficiencies},
             &reaction});
        if (!isNew && !reaction.isDuplicate && !earlier->second->isDuplicate) {
            throw InputError({.line = reaction.line},
                             fmt::format("{}: it repeats the reaction on line {}; mark both as duplicates if "
                                         "their rates are to be added",
                                         reaction.equation, earlier->second->line));
        }
    }
}

} // namespace shockscope::chemistry
