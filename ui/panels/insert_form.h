#pragma once

#include "solver/analysis/design/driver_insert.h"
#include "ui/panels/form.h"

namespace shockscope::ui {

/// Asks for a body in the driver that keeps p₅ level, says what it would do, and puts it in or takes it out.
class InsertForm : public Form {
    Q_OBJECT

public:
    /// It is on offer for as long as the case is the one that it was made for.
    void showProposal(const DriverInsert& insert, const CaseDocument& madeFor);

signals:
    void proposalRequested();
    void tableRequested();

private:
    std::string outline() const override;
    void build() override;

    bool hasProposal() const { return m_proposal && m_madeFor == document(); }
    QString proposalInWords() const;

    std::optional<DriverInsert> m_proposal;
    CaseDocument m_madeFor;
};

} // namespace shockscope::ui
