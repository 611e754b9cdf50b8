#pragma once
// The results of a shot: those of its test and its hardware, and those of its probes.

#include "ui/panels/form.h"
#include "ui/values/bursts.h"

class QLabel;

namespace shockscope::ui {

class ResultList;

/// p₅, the test time and what ends it, bursts and pistons. A click on a row goes to its time.
class ShotPanel : public Panel {
    Q_OBJECT

public:
    ShotPanel();

    void showCase(const ShownCase& shown, const DisplayUnits& units) override;
    void showScene(const Scene& scene, const DisplayUnits& units) override;

signals:
    void burstPicked(const shockscope::ui::Burst& burst);

private:
    void describeTest(const Snapshot& run, const DisplayUnits& units);

    std::vector<Burst> m_bursts;
    ResultList* m_list;
    QLabel* m_details;
};

/// The first shock and the peak at each probe, and the shock's speed between them.
class ProbeResultsPanel : public Panel {
public:
    ProbeResultsPanel();

    void showCase(const ShownCase& shown, const DisplayUnits& units) override;
    void showScene(const Scene& scene, const DisplayUnits& units) override;

private:
    ResultList* m_list;
};

/// The few results that a class should see, for a presentation, which hides the others.
class HeadlinePanel : public Panel {
public:
    HeadlinePanel();
    void setPresenting(bool presenting);
    void showCase(const ShownCase& shown, const DisplayUnits& units) override;
    void showScene(const Scene& scene, const DisplayUnits& units) override;

private:
    ResultList* m_list;
    bool m_presenting = false;
    bool m_hasHeadlines = false;
};

/// How far a wave must move the pressure to end the test.
class TestTimeForm : public Form {
protected:
    std::string outline() const override;
    void build() override;
};

} // namespace shockscope::ui
