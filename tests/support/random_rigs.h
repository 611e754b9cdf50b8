#pragma once
// Laboratory hardware drawn from a seed, as case files: the cases on which results and their errors are
// judged.

#include "solver/io/case_document.h"
#include "tests/support/random_cases.h"

namespace shockscope::test {

enum class RigKind { Tube, Valve, TwoDiaphragms, Tunnel, FreePiston, Gun, Nozzle };
constexpr int rigKinds = 7;

class RigBuilder {
public:
    explicit RigBuilder(int seed)
        : m_dice(seed), m_kind(static_cast<RigKind>(seed % rigKinds)), m_bore(m_dice.between(0.05, 0.15)),
          m_driver(m_dice.between(1, 4)), m_tube(m_dice.between(4, 10)), m_p1(2e4 * m_dice.decades(1.2)) {
        m_isHelium = m_dice.below(3) > 0;
        m_p4 = m_p1 * 40 * m_dice.decades(1.2);
        m_text = fmt::format("gas = {{ name = '{}', model = '{}' }}\n",
                             std::array{"air", "N2", "Ar", "air"}[m_dice.below(4)],
                             m_dice.below(3) == 0 ? "frozen" : "ideal");
        m_text += std::array{"", "", "losses.model = 'boundary layer'\n",
                             "losses = { friction = true, heat_loss = true }\n"}[m_dice.below(4)];
    }

    std::string text() && {
        switch (m_kind) {
        case RigKind::Tube:
        case RigKind::Valve:
        case RigKind::TwoDiaphragms:
            addTube();
            break;
        case RigKind::Tunnel:
            addTunnel();
            break;
        case RigKind::FreePiston:
            addFreePiston();
            break;
        case RigKind::Gun:
            addGun();
            break;
        case RigKind::Nozzle:
            addNozzle();
            break;
        }
        return std::move(m_text);
    }

private:
    template <class... Values>
    void add(fmt::format_string<Values...> line, Values&&... values) {
        m_text += fmt::format(line, std::forward<Values>(values)...) + '\n';
    }

    void addDriverAndTube(double beyond, double pBeyond) {
        add("region = [{{ until = 0, gas = '{}', p = {}, T = 295 }}, {{ until = {}, p = {}, T = 295 }}, "
            "{{ p = {}, T = 295 }}]",
            m_isHelium ? "He" : "N2", m_p4, beyond, m_p1, pBeyond);
        add("run.end_time = {}", (m_isHelium ? 1.3 : 2) * (m_driver + m_tube) / 600);
    }

    void addProbes() {
        add("probe = [{{ name = 'a', x = {} }}, {{ name = 'b', x = {} }}, {{ name = 'c', x = {} }}]",
            m_tube * m_dice.between(0.55, 0.7), m_tube * m_dice.between(0.8, 0.95),
            m_tube - (m_kind <= RigKind::TwoDiaphragms && m_dice.below(2) == 0 ? 0 : 0.03));
    }

    void addTube() {
        const double wide = m_bore * (m_dice.below(2) == 0 ? 1 : m_dice.between(1.1, 1.8));
        add("duct.interpolation = 'linear'\nduct.diameter = [[{}, {}], [-0.1, {}], [0, {}], [{}, {}]]",
            -m_driver, wide, wide, m_bore, m_tube, m_bore);
        const bool isDouble = m_kind == RigKind::TwoDiaphragms;
        const double second = m_tube * m_dice.between(0.2, 0.45);
        addDriverAndTube(second, isDouble ? m_p1 * m_dice.between(0.05, 0.5) : m_p1);
        if (isDouble) {
            add("diaphragm = [{{ x = {}, burst = {} }}]", second, m_p1 * m_dice.between(1.5, 5));
        } else if (m_kind == RigKind::Valve) {
            add("valve = [{{ x = 0, opening = 'min(1, t / {})' }}]", m_dice.between(3e-4, 2e-3));
        }
        addProbes();
    }

    void addTunnel() {
        const double throat = m_bore * m_dice.between(0.2, 0.45);
        add("duct.interpolation = 'linear'\nduct.diameter = [[{}, {}], [{}, {}], [{}, {}], [{}, {}]]",
            -m_driver, m_bore, m_tube, m_bore, m_tube + m_dice.between(0.03, 0.15), throat,
            m_tube + m_dice.between(0.6, 1.2), throat * m_dice.between(3, 6));
        addDriverAndTube(m_tube + 0.02, 0.05 * m_p1);
        add("diaphragm = [{{ x = {}, burst = {} }}]\nright.type = 'transmissive'", m_tube + 0.02, 3 * m_p1);
        addProbes();
    }

    /// The piston is light enough to stop short of the end, or else meets its buffer.
    void addFreePiston() {
        const double stroke = 2 + m_driver;
        const double wide = 3 * m_bore;
        const double pReservoir = m_dice.between(2e6, 4e6);
        const double mass = wide * wide * m_dice.between(300, 600);
        add("duct.interpolation = 'linear'\nduct.diameter = [[{}, {}], [-0.1, {}], [0, {}], [{}, {}]]",
            -stroke - 2.2, wide, wide, m_bore, m_tube, m_bore);
        add("region = [{{ until = {}, gas = 'air', p = {}, T = 295 }}, {{ until = 0, gas = 'He', p = 1e5, T "
            "= 295 }}, "
            "{{ p = {}, T = 295 }}]",
            -stroke - 0.2, pReservoir, 3 * m_p1);
        add("piston = [{{ x = [{}, {}], mass = {}, stop = -0.11 }}]", -stroke - 0.2, -stroke, mass);
        add("diaphragm = [{{ x = 0, burst = {} }}]", pReservoir * m_dice.between(1.5, 3));
        add("run.end_time = {}",
            1.35 * std::sqrt(2 * stroke * mass / (pReservoir * 0.785 * wide * wide)) + m_tube / 1000);
        addProbes();
    }

    void addGun() {
        const double bore = 0.3 * m_bore;
        const double mass = bore * bore * m_dice.between(10, 80);
        const double p = m_dice.between(3e6, 2e7);
        add("duct.interpolation = 'linear'\nduct.diameter = [[-1, {}], [-0.15, {}], [-0.05, {}], [{}, {}]]",
            2 * bore, 2 * bore, bore, m_tube, bore);
        add("region = [{{ until = 0, gas = '{}', p = {}, T = 295 }}, {{ p = {}, T = 295 }}]",
            m_isHelium ? "He" : "N2", p, m_p1);
        add("piston = [{{ x = [0, 0.05], mass = {}, stop = {} }}]\nright.type = 'transmissive'", mass,
            0.9 * m_tube);
        add("probe = [{{ name = 'a', x = {} }}]", 0.3 * m_tube);
        add("run.end_time = {}", std::sqrt(2 * m_tube * mass / (p * 0.785 * bore * bore)) + m_tube / 400);
    }

    void addNozzle() {
        const double throat = m_bore * m_dice.between(0.3, 0.6);
        const double p0 = 1e6 * m_dice.decades(1);
        add("duct.diameter = [[0, {}], [{}, {}], [{}, {}]]", m_bore, m_bore * m_dice.between(0.7, 1.5),
            throat, 4 * m_bore, throat * m_dice.between(1.3, 3));
        add("left = {{ type = 'reservoir', p0 = {}, T0 = {} }}", p0, m_dice.between(300, 1200));
        add("right = {{ type = 'pressure', p = {} }}", p0 * 0.08 * m_dice.decades(1.6));
    }

    Dice m_dice;
    RigKind m_kind;
    double m_bore;
    double m_driver;
    double m_tube;
    double m_p1;
    double m_p4 = 0;
    bool m_isHelium = false;
    std::string m_text;
};

/// The seeds take the kinds in turn. The mesh and the scheme are the default ones.
inline CaseDocument randomRig(int seed) {
    return CaseDocument::parse(RigBuilder(seed).text());
}

} // namespace shockscope::test
