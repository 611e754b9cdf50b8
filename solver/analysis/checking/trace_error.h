#pragma once

#include "solver/analysis/checking/check.h"

#include <functional>

namespace shockscope {

/// The estimated error of one probe's trace, of any quantity. The check must outlive it.
class TraceError {
public:
    using Quantity = std::function<double(const ProbeSample&)>;

    /// `probe` is a place in the case.
    TraceError(const Check& check, std::size_t probe, Quantity quantity);

    /// Of the value that the checked run has at a time.
    double at(double time, double value) const;

private:
    const Check& m_check;
    std::size_t m_probe;
    Quantity m_quantity;
    double m_shift = 0; ///< the error of the times at which waves pass
};

} // namespace shockscope
