#pragma once

#include "solver/thermo/gases.h"

namespace shockscope {

/// The slowest detonation, which its products leave at their speed of sound.
struct ChapmanJouguet {
    double speed = 0;
    Gas burnt;        ///< in equilibrium
    State behind;     ///< in the frame of the fresh gas, with the front running along x
    State vonNeumann; ///< the frozen gas behind its shock, in the same frame
    Gas fresh;
};

/// Of a mixture at rest. The recipe's model plays no part. Nothing if it cannot burn. Throws InputError.
std::optional<ChapmanJouguet> chapmanJouguet(GasRecipe recipe, double p, double T);

} // namespace shockscope
