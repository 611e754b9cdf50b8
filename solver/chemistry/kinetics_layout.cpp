// How a mechanism becomes the arrays of Kinetics.

#include "solver/chemistry/kinetics.h"

#include <algorithm>

namespace shockscope::chemistry {
namespace {

/// The net count of each species that a reaction makes.
std::vector<std::pair<int, double>> netCounts(const Reaction& reaction) {
    std::vector<std::pair<int, double>> net;
    net.reserve(reaction.reactants.size() + reaction.products.size());
    for (const Participant& one : reaction.reactants) {
        net.emplace_back(one.species, -one.count);
    }
    for (const Participant& one : reaction.products) {
        const auto same = std::ranges::find(net, one.species, &std::pair<int, double>::first);
        (same != net.end() ? *same : net.emplace_back(one.species, 0)).second += one.count;
    }
    std::erase_if(net, [](const auto& one) { return one.second == 0; });
    return net;
}

/// False if the slots cannot hold that side.
bool fillSlots(const std::vector<Participant>& side, std::span<int> slots) {
    std::size_t filled = 0;
    for (const auto& [species, count, order] : side) {
        if (order != count || count != std::floor(count) ||
            static_cast<double>(filled) + count > std::ssize(slots)) {
            return false;
        }
        std::fill_n(slots.begin() + filled, static_cast<int>(count), species);
        filled += static_cast<std::size_t>(count);
    }
    return true;
}

bool neverRuns(const Reaction& reaction) {
    const auto* fallOff = std::get_if<FallOff>(&reaction.kind);
    return reaction.rate.A == 0 || (fallOff != nullptr && fallOff->otherLimit.A == 0) ||
           (reaction.thirdBody.usual == 0 && reaction.thirdBody.efficiencies.empty());
}

/// `places` has the new number of each species, or −1. False if the reaction needs one that has none.
bool renumber(Reaction& reaction, const std::vector<int>& places) {
    for (std::vector<Participant>* side : {&reaction.reactants, &reaction.products}) {
        for (Participant& one : *side) {
            one.species = places[one.species];
            if (one.species < 0) {
                return false;
            }
        }
    }
    std::map<int, double> efficiencies;
    for (const auto& [species, efficiency] : reaction.thirdBody.efficiencies) {
        if (places[species] >= 0) {
            efficiencies[places[species]] = efficiency;
        }
    }
    reaction.thirdBody.efficiencies = std::move(efficiencies);
    return true;
}

/// Which species' rates depend on which, but for the sum of them all.
std::vector<MatrixEntry> couplingsOf(const std::vector<Reaction>& reactions) {
    std::vector<MatrixEntry> entries;
    for (const Reaction& reaction : reactions) {
        for (const auto& [row, count] : netCounts(reaction)) {
            for (const Participant& one : reaction.reactants) {
                entries.emplace_back(row, one.species);
            }
            for (std::size_t i = 0; reaction.isReversible && i < reaction.products.size(); ++i) {
                entries.emplace_back(row, reaction.products[i].species);
            }
            for (const auto& [species, efficiency] : reaction.thirdBody.efficiencies) {
                entries.emplace_back(row, species);
            }
        }
    }
    return entries;
}

} // namespace

Kinetics::Kinetics(const Mechanism& mechanism, const std::vector<thermo::Portion>& mixture) {
    chooseSpecies(mechanism, mixture);
    std::vector<Reaction> reactions = reactionsOf(mechanism);
    std::vector<MatrixEntry> couplings = couplingsOf(reactions);

    thermo::SpeciesSet ordered;
    std::vector<std::string> names;
    std::vector<int> places(size());
    for (const int k : eliminationOrder(size(), couplings)) {
        places[k] = static_cast<int>(ordered.size());
        ordered.push_back(m_species[k]);
        names.push_back(m_species[k]->name());
    }
    m_species = std::move(ordered);
    m_names = std::make_shared<const std::vector<std::string>>(std::move(names));
    for (Reaction& reaction : reactions) {
        renumber(reaction, places);
    }
    for (MatrixEntry& entry : couplings) {
        entry = {places[entry.first], places[entry.second]};
    }
    m_pattern = SparsePattern(size() + bulkUnknowns, couplings, bulkUnknowns);
    compile(reactions);
}

void Kinetics::chooseSpecies(const Mechanism& mechanism, const std::vector<thermo::Portion>& mixture) {
    const thermo::Atoms elements = elementsOf(mixture);
    std::ranges::copy_if(mechanism.species(), std::back_inserter(m_species), [&](const auto& substance) {
        return std::ranges::all_of(substance->atoms(), [&](const auto& atom) {
            return atom.first == "e" || elements.contains(atom.first);
        });
    });
    for (const thermo::Portion& portion : mixture) {
        if (isBystander(*portion.substance) && !placeAmong(m_species, *portion.substance)) {
            m_species.push_back(portion.substance);
        }
    }
}

std::vector<Reaction> Kinetics::reactionsOf(const Mechanism& mechanism) const {
    std::vector<int> places;
    int next = 0;
    for (const thermo::SubstancePtr& substance : mechanism.species()) {
        places.push_back(next < size() && m_species[next] == substance ? next++ : -1);
    }
    std::vector<Reaction> reactions;
    for (Reaction reaction : mechanism.reactions) {
        if (renumber(reaction, places) && !neverRuns(reaction)) {
            reactions.push_back(std::move(reaction));
        }
    }
    return reactions;
}

void Kinetics::compile(const std::vector<Reaction>& reactions) {
    const int count = static_cast<int>(reactions.size());
    constexpr int slotCount = 2 * slotsOnSide;
    const int empty = size(); // as a column, it is that of the sum
    m_signs.resize(2 * reactions.size());
    m_slopeCount = (slotCount + 1) * count;
    for (int j = 0; j < count; ++j) {
        const Reaction& reaction = reactions[j];
        const std::vector<std::pair<int, double>> net = netCounts(reaction);
        const auto depend = [&](int column, int slope, double factor) {
            for (const auto& [row, made] : net) {
                m_jacobian.push_back({m_pattern.placeOf(row, column), slope, factor * made});
            }
        };
        for (const auto& [species, made] : net) {
            m_production.push_back({species, j, made});
        }
        m_logA.push_back(std::log(std::abs(reaction.rate.A)));
        m_b.push_back(reaction.rate.b);
        m_Ta.push_back(reaction.rate.Ta);
        m_signs[j] = std::copysign(1, reaction.rate.A);
        m_signs[count + j] = reaction.isReversible ? m_signs[j] : 0;

        const std::vector<Participant> none;
        const std::vector<Participant>& products = reaction.isReversible ? reaction.products : none;
        Slots& slots = m_slots.emplace_back();
        slots.fill(empty);
        if (!fillSlots(reaction.reactants, std::span(slots).first(slotsOnSide)) ||
            !fillSlots(products, std::span(slots).last(slotsOnSide))) {
            slots.fill(empty);
            m_odd.push_back({j, m_slopeCount, reaction.reactants, products});
            for (const std::vector<Participant>* side : {&reaction.reactants, &products}) {
                for (const Participant& one : *side) {
                    depend(one.species, m_slopeCount++, 1);
                }
            }
        }
        for (int slot = 0; slot < slotCount; ++slot) {
            if (slots[slot] != empty) {
                depend(slots[slot], slotCount * j + slot, 1);
            }
        }
        if (!std::holds_alternative<Elementary>(reaction.kind)) {
            const ThirdBody& body = reaction.thirdBody;
            m_dependents.push_back({j, PressureLaw(reaction), body.usual});
            depend(empty, slotCount * count + j, body.usual);
            for (const auto& [species, efficiency] : body.efficiencies) {
                m_dependents.back().excess.emplace_back(species, efficiency - body.usual);
                depend(species, slotCount * count + j, efficiency - body.usual);
            }
        }
    }
}

std::vector<double> Kinetics::amountsOf(const std::vector<thermo::Portion>& mixture) const {
    std::vector<double> amounts(size());
    double mass = 0;
    for (const auto& [substance, moles] : mixture) {
        const std::size_t k = placeAmong(m_species, *substance).value();
        amounts[k] += moles;
        mass += moles * m_species[k]->molarMass();
    }
    for (double& amount : amounts) {
        amount /= mass;
    }
    return amounts;
}

std::vector<thermo::Portion> Kinetics::portionsOf(std::span<const double> amounts) const {
    std::vector<thermo::Portion> portions;
    for (int k = 0; k < size(); ++k) {
        if (amounts[k] > 0) {
            portions.push_back({m_species[k], amounts[k]});
        }
    }
    return portions;
}

} // namespace shockscope::chemistry
