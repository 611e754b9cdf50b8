#include "ui/panels/insert_form.h"

#include "solver/analysis/results/test_time.h"
#include "solver/io/insert_edit.h"
#include "ui/panels/widgets.h"
#include "ui/values/doubts.h"

#include <QPushButton>

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::ui {

void InsertForm::showProposal(const DriverInsert& insert, const CaseDocument& madeFor) {
    m_proposal = insert;
    m_madeFor = madeFor;
    refresh();
}

std::string InsertForm::outline() const {
    const WallLosses& losses = problem().losses;
    const bool isIn = document().get("duct.insert").has_value();
    const bool isOfUse =
        endWallOf(problem()) && problem().hardware.pistons.empty() && (losses.friction || losses.heatLoss);
    return isIn || isOfUse ? fmt::format("{} {}", isIn, hasProposal()) : "";
}

QString InsertForm::proposalInWords() const {
    const auto& [body, duration, riseBefore, riseAfter, T5, meanT] = *m_proposal;
    const auto text = [this](double si, Dimension dimension, int digits = 3) {
        return units().format(si, dimension, digits).replace(' ', QChar::Nbsp);
    };
    return tr("Over %1, the pressure rises above p₅ by up to %2 without an insert, and by %3 with one that "
              "is %4 "
              "long and up to %5 thick. T₅ is then %6, and the mean over the test is %7.")
        .arg(text(duration, Dimension::Time), formatPercent(riseBefore * duration),
             formatPercent(riseAfter * duration), text(body.x.back() - body.x.front(), Dimension::Length),
             text(std::ranges::max(body.thickness), Dimension::Length), text(T5, Dimension::Temperature, 4),
             text(meanT, Dimension::Temperature, 4));
}

void InsertForm::build() {
    if (hasProposal()) {
        addButton(tr("Apply the insert"), tr("Takes its area out of the driver."), [this] {
            return CaseEdit{
                .name = tr("driver insert"),
                .apply = [insert = *m_proposal](CaseDocument& changed) { applyInsert(changed, insert); }};
        });
    } else {
        auto* propose = new QPushButton(tr("Propose an insert"));
        propose->setToolTip(
            plainToolTip(tr("Finds the shape of a rod in the driver whose expansion cancels the "
                            "rise of p₅. The case is run about a dozen times.")));
        connect(propose, &QPushButton::clicked, this, &InsertForm::proposalRequested);
        addWidget(propose);
    }
    if (document().get("duct.insert")) {
        auto* table = new QPushButton(tr("Export its dimensions…"));
        table->setObjectName("export insert");
        connect(table, &QPushButton::clicked, this, &InsertForm::tableRequested);
        addWidget(table);
        addButton(tr("Remove the insert"), tr("Gives the driver its whole bore back."),
                  [] { return CaseEdit::erase("duct.insert"); });
    }
    if (hasProposal()) { // last, so that no button moves as it wraps
        QLabel* words = plainLabel();
        words->setObjectName("insert proposal");
        addWidget(words);
        keepCurrent([this, words] { words->setText(proposalInWords()); });
    }
}

} // namespace shockscope::ui
