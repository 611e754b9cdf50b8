#pragma once

#include "solver/analysis/design/design_request.h"
#include "solver/model/units.h"

namespace shockscope {

/// From text such as "0.5 %" or "3 K". A bare number is in the unit `shown`. Throws InputError, with the
/// reason but no key.
Spread parseSpread(std::string_view text, const Unit& shown);

/// From those of the speed, T₁, p₁ and the mixture in the request, taken as independent.
DesignUncertainty uncertaintyOf(const TubeDesign& design, const DesignRequest& request);

} // namespace shockscope
